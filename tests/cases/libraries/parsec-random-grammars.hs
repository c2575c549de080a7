-- Random parsers on every short input: results, positions, and each message of each error, in order.
import Control.Monad
import Control.Monad.State
import Data.Functor.Identity
import Data.List (foldl')
import Text.Parsec hiding (State)
import Text.Parsec.Error
import Text.Parsec.Expr
import Text.Parsec.Perm

type Parser = Parsec String Int String

roll :: Int -> State Int Int
roll n = state (\seed -> let next = (seed * 1103515245 + 12345) `mod` 2147483648 in (next `div` 65536 `mod` n, next))

parser :: Int -> State Int Parser
parser 0 = (leaves !!) <$> roll (length leaves)
  where
    leaves =
      [ string "a", string "b", string "ab", string "", pure <$> oneOf "bc", pure <$> letter, pure "", "" <$ eof
      , parserZero, fail "no", unexpected "thing", show <$> (modifyState (+ 1) >> getState), show <$> getPosition
      ]
parser depth = (forms !!) <$> roll (length forms) <*> parser (depth - 1) <*> (roll depth >>= parser)
  where
    forms =
      [ (<>), (<>), (<|>), (<|>), (*>), (<*), const . try, \p q -> try p <|> q, const . lookAhead
      , \p _ -> p <?> show depth, \p _ -> labels p ["x", "y"], \p q -> notFollowedBy p *> q
      , \p _ -> concat <$> many (string "a" <> p), \p q -> concat <$> manyTill (string "b" <> p) q
      , \p _ -> mkPT (runParsecT p), \p q -> concat <$> sepEndBy (char 'a' *> p) q
      ]

describe :: Either ParseError String -> String
describe (Right result) = result
describe (Left failure) = show failure ++ show [(fromEnum m, messageString m) | m <- errorMessages failure]

digest :: [String] -> Int
digest = foldl' (\h c -> (h * 31 + fromEnum c) `mod` 1000003) 0 . unlines

textsOf :: String -> Int -> [String]
textsOf alphabet longest = concatMap (`replicateM` alphabet) [0 .. longest]

expression :: Parser
expression = buildExpressionParser table (string "x") <* eof
  where
    table =
      [ [Prefix (('-' :) <$ char '-'), Postfix ((++ "!") <$ char '!'), binary '^' AssocRight]
      , [binary '<' AssocLeft, binary '>' AssocRight, binary '=' AssocNone]
      ]
    binary :: Char -> Assoc -> Operator String Int Identity String
    binary c = Infix ((\a b -> "(" ++ a ++ [c] ++ b ++ ")") <$ char c)

phrase :: Parser
phrase = show <$> permute ((,,) <$$> char 'a' <|?> ("-", many1 (char 'b')) <|?> ('-', oneOf "bc")) <* eof

main :: IO ()
main = do
  forM_ (evalState (replicateM 30 (replicateM 20 (parser 4))) 1) $ \parsers ->
    print (digest [describe (runParser (p <> getInput) 0 "" text) | p <- parsers, text <- textsOf "abc" 3])
  let chains = [concatMap (: "x") operators ++ end | operators <- textsOf "^<>=" 3, end <- ["", "!", "?", "<", "<-x"]]
  print (digest [either show id (runParser expression 0 "" ('x' : text)) | text <- chains])
  print (digest [either show id (runParser phrase 0 "" text) | text <- textsOf "abc" 4])
