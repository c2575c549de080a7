-- | Reading numbers from the start of a text.
module Data.Text.Read (Reader, decimal, hexadecimal, signed, rational, double) where

import qualified Data.ByteString as ByteString
import Data.ByteString.Internal.Number
import Data.Char (digitToInt, isHexDigit)
import Data.Ratio ((%))
import qualified Data.Text as Text
import Data.Text.Internal.Utf8 (Text (..))

-- | Gives a value and the rest of the text, or says why not.
type Reader a = Text -> Either String (a, Text)

-- | A decimal number without a sign.
decimal :: Integral a => Reader a
decimal (Text bytes) = case spanDigits bytes of
  (digits, rest)
    | ByteString.null digits -> Left "input does not start with a digit"
    | otherwise -> let !value = fromInteger (digitsValue digits) in Right (value, Text rest)

-- | A hexadecimal number without a sign, which may start with @0x@.
hexadecimal :: Integral a => Reader a
hexadecimal text
  | Text.null digits = Left "input does not start with a hexadecimal digit"
  | otherwise = Right (Text.foldl' (\value digit -> 16 * value + fromIntegral (digitToInt digit)) 0 digits, rest)
  where
    (prefix, unprefixed) = Text.splitAt 2 text
    (digits, rest) = Text.span isHexDigit (if Text.unpack prefix `elem` ["0x", "0X"] then unprefixed else text)

-- | Allows a sign before what another reader reads.
signed :: Num a => Reader a -> Reader a
signed unsigned text = case Text.uncons text of
  Just ('-', rest) -> (\(value, after) -> (negate value, after)) <$> unsigned rest
  Just ('+', rest) -> unsigned rest
  _ -> unsigned text

-- | A number that may have a sign, a fraction and an exponent.
rational :: Fractional a => Reader a
rational = signed (floating (\whole numerator denominator -> fromRational (whole % 1 + numerator % denominator)))

-- | 'rational' in floating point, which is faster and less exact.
double :: Reader Double
double = signed (floating (\whole parts unit -> fromInteger whole + fromInteger parts / fromInteger unit))

floating :: Fractional a => (Integer -> Integer -> Integer -> a) -> Reader a
floating mixed text = do
  (whole, afterWhole) <- decimal text
  let (mantissa, afterFraction) = case Text.uncons afterWhole of
        Just ('.', fraction) | Right (numerator, rest) <- decimal fraction ->
          (mixed whole numerator (10 ^ (size fraction - size rest)), rest)
        _ -> (fromInteger whole, afterWhole)
  pure $ case Text.uncons afterFraction of
    Just (e, power) | e `elem` "eE", Right (n, rest) <- signed decimal power -> (mantissa * 10 ^^ (n :: Int), rest)
    _ -> (mantissa, afterFraction)
  where size (Text bytes) = ByteString.length bytes
