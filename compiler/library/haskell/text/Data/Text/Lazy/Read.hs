-- | Reading numbers from the start of a lazy text.
module Data.Text.Lazy.Read (Reader, decimal, hexadecimal, signed, rational, double) where

import Data.ByteString.Lazy.Internal.Batch (before)
import Data.Char (isHexDigit)
import qualified Data.Text as Strict
import qualified Data.Text.Lazy as Text
import Data.Text.Lazy.Internal.Chunks (Text (Chunks))
import qualified Data.Text.Read as Strict

-- | Gives a value and the rest of the text, or says why not.
type Reader a = Text -> Either String (a, Text)

-- | A number without a sign, in decimal, or in hexadecimal perhaps after @0x@.
decimal, hexadecimal :: Integral a => Reader a
decimal = acrossChunks Strict.decimal
hexadecimal = acrossChunks Strict.hexadecimal

-- | Allows a sign before what another reader reads.
signed :: Num a => Reader a -> Reader a
signed unsigned text = case Text.uncons text of
  Just ('-', rest) -> (\(value, after) -> (negate value, after)) <$> unsigned rest
  Just ('+', rest) -> unsigned rest
  _ -> unsigned text

-- | A number that may have a sign, a fraction and an exponent.
rational :: Fractional a => Reader a
rational = acrossChunks Strict.rational

-- | 'rational' in floating point, which is faster and less exact.
double :: Reader Double
double = acrossChunks Strict.double

-- | Joins chunks until the first holds all of the number: until it has a character that no number has.
acrossChunks :: Strict.Reader a -> Reader a
acrossChunks parse = go . Text.toChunks
  where
    go [] = go [Strict.empty]
    go (chunk : later)
      | Strict.all inNumber chunk, second : others <- later = go (chunk <> second : others)
      | otherwise = fmap (Chunks . (`before` later)) <$> parse chunk
    inNumber c = isHexDigit c || c `elem` "+-.xX"
