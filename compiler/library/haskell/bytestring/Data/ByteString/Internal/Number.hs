-- | Reading decimal numbers from the start of a string of bytes.
module Data.ByteString.Internal.Number (readInt, readInteger, spanDigits, digitsValue) where

import Base.Primitive (bytesIndex8, wordLt)
import Data.ByteString.Internal.Slice
import Prelude hiding (length, null, splitAt)

-- | The number at the start, which may have a sign and wraps if it is too large, and the rest.
readInt :: ByteString -> Maybe (Int, ByteString)
readInt = signed $ \(Slice bytes start end) ->
  let go !value at
        | at < end, let digit = bytesIndex8 bytes at - 48, digit `wordLt` 10 = go (10 * value + digit) (at + 1)
        | at == start = Nothing
        | otherwise = let !rest = Slice bytes at end in Just (value, rest)
  in go 0 start

-- | The number at the start, which may have a sign, and the rest.
readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger = signed $ \string -> case spanDigits string of
  (digits, rest) -> if null digits then Nothing else Just (digitsValue digits, rest)

signed :: Num a => (ByteString -> Maybe (a, ByteString)) -> ByteString -> Maybe (a, ByteString)
{-# INLINE signed #-}
signed unsigned (Slice bytes start end)
  | start == end = Nothing
  | otherwise = case unsigned (Slice bytes (if minus || first == 43 then start + 1 else start) end) of
      Just (value, rest) -> let !result = if minus then negate value else value in Just (result, rest)
      Nothing -> Nothing
  where
    first = bytesIndex8 bytes start
    minus = first == 45

-- | The decimal digits at the start, and the rest.
spanDigits :: ByteString -> (ByteString, ByteString)
spanDigits string@(Slice bytes start end) = splitAt (go start - start) string
  where go at = if at < end && (bytesIndex8 bytes at - 48) `wordLt` 10 then go (at + 1) else at

-- | The value of decimal digits. Halving a long run keeps the time below quadratic.
digitsValue :: ByteString -> Integer
digitsValue digits
  | length digits <= 18 = maybe 0 (toInteger . fst) (readInt digits)
  | otherwise = case splitAt (length digits `quot` 2) digits of
      (high, low) -> digitsValue high * 10 ^ length low + digitsValue low
