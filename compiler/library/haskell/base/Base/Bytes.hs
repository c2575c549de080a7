{-# LANGUAGE NoImplicitPrelude #-}

-- | Strings to and from arrays of bytes.
module Base.Bytes (packString, unpackString, unpackLatin1, encodeChar, resize) where

import Base.Core
import Base.Num
import Base.Primitive

-- | Encodes as UTF-8.
packString :: String -> Bytes
packString text = unsafePerformIO (bytesNew 32 >>= \buffer -> fill buffer 0 text)
  where
    fill :: Bytes -> Int -> String -> IO Bytes
    fill buffer used [] = resize used used buffer
    fill buffer used remaining@(c : rest)
      | used + 4 > bytesLength buffer = resize (4 * used) used buffer >>= \larger -> fill larger used remaining
      | otherwise = encodeChar buffer used c >>= \next -> fill buffer next rest

-- | Decodes UTF-8.
unpackString :: Bytes -> String
unpackString bytes = stringUnpack bytes []

-- | A character for each byte, before the given string.
unpackLatin1 :: Bytes -> String -> String
unpackLatin1 bytes = go (bytesLength bytes - 1)
  where
    go index rest
      | index < 0 = rest
      | otherwise = let !c = intToChar (bytesIndex8 bytes index) in go (index - 1) (c : rest)

-- | Writes a character as UTF-8 at an offset, and gives the offset after it.
encodeChar :: Bytes -> Int -> Char -> IO Int
encodeChar buffer offset c
  | code < 0x80 = encode 0 0
  | code < 0x800 = encode 0xc0 6
  | code < 0x10000 = encode 0xe0 12
  | otherwise = encode 0xf0 18
  where
    code = charToInt c
    encode = continue offset
    continue :: Int -> Int -> Int -> IO Int
    continue at marker shift = do
      let bits = intShiftRight code shift
      bytesWrite8 buffer at (intOr marker (if at == offset then bits else intAnd bits 0x3f))
      if shift == 0 then pure $! at + 1 else continue (at + 1) 0x80 (shift - 6)

-- | A new array of a size, which starts with this many bytes of the old one.
resize :: Int -> Int -> Bytes -> IO Bytes
resize size used old = do
  new <- bytesNew size
  bytesCopy old 0 new 0 used
  pure new
