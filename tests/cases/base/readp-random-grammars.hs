-- Random ambiguous parsers on every short input: the results and their order. Then how little input is looked at.
import Control.Monad
import Control.Monad.State (State, evalState, state)
import Data.Char (isDigit)
import Data.List (foldl')
import Text.ParserCombinators.ReadP
import qualified Text.Read.Lex as Lex

roll :: Int -> State Int Int
roll n = state (\seed -> let next = (seed * 1103515245 + 12345) `mod` 2147483648 in (next `div` 65536 `mod` n, next))

parser :: Int -> State Int (ReadP String)
parser 0 = (leaves !!) <$> roll (length leaves)
  where
    leaves =
      [ string "a", string "ab", string "", pure <$> get, pure <$> char 'b', pure "1", pure "2", "$" <$ eof
      , munch (== 'a'), munch1 (== 'b'), take 1 <$> look, many get, "_" <$ skipMany (char 'a'), pfail
      ]
parser depth = (forms !!) <$> roll (length forms) <*> parser (depth - 1) <*> (roll depth >>= parser)
  where
    forms =
      [ liftM2 (++), liftM2 (++), (+++), (+++), \p q -> (('L' :) <$> p) +++ (('R' :) <$> q), (<++), flip (<++)
      , \p _ -> show <$> gather p, \p _ -> option "?" p, \p q -> concat <$> sepBy p (get *> q)
      , \p q -> concat <$> manyTill (get *> p) q, \p q -> chainl1 p ((\a b -> a ++ '+' : b) <$ get <* q)
      ]

main :: IO ()
main = do
  let texts = concatMap (`replicateM` "ab") [0 .. 3]
      digest = foldl' (\h c -> (h * 31 + fromEnum c) `mod` 10003) 0
  forM_ (evalState (replicateM 30 (replicateM 20 (parser 3))) 1) $ \parsers ->
    print (digest (show [take 40 (readP_to_S p text) | p <- parsers, text <- texts]))

  let number = readS_to_P reads :: ReadP Int
  print (readP_to_S (sepBy number (char ',')) "1,2,3")
  print (readP_to_S (choice [0 <$ string "12 ", 1 <$ get, number, 2 <$ string "12 a", 3 <$ get, pure 4]) "12 a")
  print (readP_to_S ((number <++ pure 0) +++ (length <$> munch1 isDigit)) "12 a")
  print (readP_to_S (readS_to_P (\text -> [(1, "xy"), (2, text)]) >>= \n -> (,) (n :: Int) <$> many get) "z")
  print (readP_to_S (gather (Lex.lex *> skipSpaces *> Lex.readDecP)) " ab 12 c" :: [((String, Int), String)])

  print (map fst (take 3 (readP_to_S (many get) ("ab" ++ undefined))))
  print (fst (head (readP_to_S (munch (const True) +++ string "aa") (repeat 'a'))))
  print (map fst (take 2 (readP_to_S ((many get <* pfail) +++ many1 get <++ pfail) (cycle "ab"))))
  print (length (fst (last (readP_to_S (many (char 'a') <* eof) (replicate 1000 'a')))))
