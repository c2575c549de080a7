-- A small language in Parsec, run on a program and on every copy of it with one character changed or dropped:
-- the results and the error messages must all be right.
import Control.Monad.State
import Data.Functor.Identity
import Data.List (foldl')
import qualified Data.Text as Text
import Text.Parsec
import Text.Parsec.Expr
import Text.Parsec.Language
import Text.Parsec.String (Parser)
import qualified Text.Parsec.Token as Token

lexer :: Token.TokenParser ()
lexer = Token.makeTokenParser javaStyle {Token.reservedNames = ["let", "if"], Token.reservedOpNames = ["=", "+"]}

expression :: Parser String
expression = buildExpressionParser table term <?> "expression"
  where
    table =
      [ [Prefix (("-" ++) <$ operator "-"), Postfix ((++ "!") <$ operator "!")]
      , [binary "^" AssocRight]
      , [binary "*" AssocLeft, binary "+" AssocLeft, binary "$" AssocRight]
      , [binary "<" AssocNone]
      ]
    binary name = Infix ((\left right -> "(" ++ left ++ name ++ right ++ ")") <$ operator name)
    operator = Token.reservedOp lexer
    term = choice
      [ Token.parens lexer expression, Token.identifier lexer, show <$> Token.naturalOrFloat lexer
      , show <$> Token.stringLiteral lexer, show <$> Token.charLiteral lexer
      , show <$> Token.brackets lexer (Token.commaSep lexer (Token.integer lexer))
      , Token.braces lexer (Token.operator lexer <|> show <$> Token.float lexer)
      ]

program :: Parser [(String, String)]
program = Token.whiteSpace lexer *> sepEndBy1 binding (Token.semi lexer) <* eof
  where binding = (,) <$ Token.reserved lexer "let" <*> Token.identifier lexer <* Token.reservedOp lexer "=" <*> expression

source :: String
source = "/* a /* b */ */ LET x = -1.5e2 ^ 0x1F ^ y! + (2 < 'c') * \"a\\n\\SOH\\65\\  \\\\^A\"; // c\n\tlet iff = [-1, 0o7] < {<>} + {2.5};"

-- | Comma-separated values, with the plain character parsers.
table :: Parsec Text.Text Int [[String]]
table = endBy (sepBy1 cell (char ',')) (endOfLine <* modifyState (+ 1)) <* eof
  where
    cell = quoted <|> count 2 digit <* notFollowedBy alphaNum <|> show <$> (string "row" *> getState) <|> sums <|> word
    quoted = char '"' *> manyTill (try ('"' <$ string "\"\"") <|> anyChar) (try (char '"' <* lookAhead (oneOf ",\r\n")))
    sums = between (char '=') spaces' (show <$> chainl1 (chainr1 (read . pure <$> digit) ((^) <$ char '^')) ((-) <$ char '-'))
    spaces' = optional (skipMany1 (char ' ') <|> void tab)
    word = option "" (many1 (upper <|> lower))

variants :: String -> [String]
variants text = [before ++ new ++ after | at <- [0 .. length text - 1], (before, _ : after) <- [splitAt at text], new <- edits]
  where edits = "" : map pure "<$\"1i"

report :: (String -> String) -> String -> IO ()
report run text = do
  putStrLn (run text)
  let results = map run (variants text)
  mapM_ putStrLn [result | (n, result) <- zip [0 :: Int ..] results, n `mod` 61 == 0]
  print (foldl' (\digest c -> (digest * 31 + fromEnum c) `mod` 1000000007) 0 (concat results))

main :: IO ()
main = do
  report (either show show . parse program "input") source
  report (either show show . runParser table 0 "" . Text.pack) "12,\"a\"\"b\",Word\r\nrow,=9-2^2-1 ,\n"
  print (runState (runParserT (many (letter <* lift (modify (+ 1))) <* getPosition) () "" "abc1") (0 :: Int))
  parseTest (parserZero :: ParsecT String () Identity ()) ""
  parseTest (spaces *> fail "no" <|> unexpected "this" :: Parser ()) "x"
