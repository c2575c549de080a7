-- | Reading decimal numbers from the start of a string of bytes.
module Data.ByteString.Internal.Number (readInt, readInteger, spanDigits, digitsValue) where

import Base.Primitive (bytesIndex8, wordLt)
import Base.Types (Bytes)
import Data.ByteString.Internal.Slice
import Prelude hiding (length, null, splitAt)

-- | The number at the start, which may have a sign and wraps if it is too large, and the rest.
readInt :: ByteString -> Maybe (Int, ByteString)
{-# INLINE readInt #-}
readInt (Slice bytes start end) = case scanInt bytes start end of
  Scanned value after -> if after == start then Nothing else let !rest = Slice bytes after end in Just (value, rest)

-- | A number, and the offset after it.
data Scanned = Scanned !Int !Int

-- | Where there is no number, it stays at the first offset.
scanInt :: Bytes -> Int -> Int -> Scanned
scanInt bytes start end
  | start == end = Scanned 0 start
  | otherwise = go 0 firstDigit
  where
    sign = bytesIndex8 bytes start
    firstDigit = if sign == 45 || sign == 43 then start + 1 else start
    go !value at
      | at < end, let digit = bytesIndex8 bytes at - 48, digit `wordLt` 10 = go (10 * value + digit) (at + 1)
      | at == firstDigit = Scanned 0 start
      | otherwise = Scanned (if sign == 45 then negate value else value) at

-- | The number at the start, which may have a sign, and the rest.
readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger (Slice bytes start end)
  | start == end || null digits = Nothing
  | otherwise = let !value = (if sign == 45 then negate else id) (digitsValue digits) in Just (value, rest)
  where
    sign = bytesIndex8 bytes start
    (digits, rest) = spanDigits (Slice bytes (if sign == 45 || sign == 43 then start + 1 else start) end)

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
