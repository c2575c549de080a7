{-# LANGUAGE DataKinds #-}
-- Every form of numeric literal, at each kind of numeric type and as a token.
import Control.Monad
import Data.Fixed
import Data.Word
import Numeric.Natural
import Text.ParserCombinators.ReadP (readP_to_S)
import Text.Read (Lexeme (..), readMaybe)
import qualified Text.Read.Lex as Lex

main :: IO ()
main = do
  let literals = words "007 -5 (-5) -(5) +5 0x1F 0o17 0b1 1_0 1. .5 -1.239 1e3 1E+3 1.5e-1 1e 256 NaN -Infinity 1..2"
  forM_ literals $ \text -> do
    print (text, reads text :: [(Word8, String)], reads text :: [(Natural, String)], reads text :: [(Double, String)])
    print (readMaybe text :: Maybe Centi, readMaybe text :: Maybe Uni, readMaybe text :: Maybe (Fixed 128))
    print [(n, Lex.numberToFixed 2 n) | (Number n, _) <- reads text]
  print (map read ["1e400", "1e-400", "2.5e-324", "0e99999999999", "1e-9223372036854775809"] :: [Double])
  print (map (readP_to_S Lex.lexChar) ["\\SOH", "\\SO\\&H", "a\\&\\&b", "\\q"])
