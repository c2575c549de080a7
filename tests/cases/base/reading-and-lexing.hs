-- Tokens, literals, parentheses and precedence in Read.
import Data.Char
import Data.Ratio
import Data.Word
import Text.Read

data Term = Leaf | Int :+ Int | Term `Pair` Term | Named { value :: Int, (%%) :: Maybe Term }
  deriving (Show, Read)
infixl 6 :+

newtype Tagged = Tagged Int deriving Show

instance Read Tagged where
  readPrec = parens (prec 10 (do { Ident "tag" <- lexP; Tagged <$> step readPrec }))
  readListPrec = readListPrecDefault

tokens :: String -> [String]
tokens text = case lex text of
  [(token@(_ : _), rest)] -> token : tokens rest
  [] -> ["stuck"]
  _ -> []

main :: IO ()
main = do
  mapM_ (print . tokens) ["A.b c' _d", "1.e 1.5e-3 0x1F 0o8 2e", "'\\n' \"a\\\n \\b\\&\" ''", "..->`f`{;}", "\"open", "\955 \8594 x"]
  print (map reads ["12 x", "1.5", "1e2", "1e", "- 1", "-0", "((3))", "0xff", "007", "1.", "", "+1", "9223372036854775808"] :: [[(Int, String)]])
  print (read (replicate 100 '7') `mod` 1000003 :: Integer, read "-1" :: Word8, readsPrec 7 "-1" :: [(Int, String)])
  print (map readMaybe ["Just 1", "Just -1", "Just (-1)", "(Nothing)", "Just1"] :: [Maybe (Maybe Int)])
  print (map readMaybe ["[]", "[ 1 , 2 ]", "([1])", "[1,]", "[1"] :: [Maybe [Int]])
  print (map read ["\"\\SOH\\SO\\&H\\1234\\&5\\^A\\DEL\\x41\"", "['a','\\'']"] :: [String])
  print (map readLitChar ["\\nx", "\\1114112", "\\SOx", "a"], map lexLitChar ["\\123a", "\\"])
  print (read "( 1 , ( 'a' , () ) , LT )" :: (Int, (Char, ()), Ordering), read "2 % 4" :: Rational)
  mapM_ (print . (readMaybe :: String -> Maybe Term))
    ["1 :+ 2", "Leaf `Pair` (1 :+ 2)", "Named {value = -1, (%%) = Just Leaf}", "Named {value = 1}"]
  print (read "[tag 1, (tag 2)]" :: [Tagged], readEither "x" :: Either String Int)
