{-# LANGUAGE NoImplicitPrelude #-}

-- | File names, arguments and environment variables. They are bytes to the system, and usually UTF-8. Each byte
-- that is not becomes a surrogate from U+DC80 to U+DCFF, and turns back into that byte on its way out.
module Base.OsString (packOs, unpackOs, unpackOsList) where

import Base.Bytes
import Base.Core
import Base.Num
import Base.Primitive

foreign import prim "text.validate" wellFormedUpTo :: Bytes -> Int -> Int -> Int

-- | The bytes that the system is given for a string.
packOs :: String -> Bytes
packOs text = unsafePerformIO (bytesNew (room 0 text) >>= \buffer -> fill buffer 0 text)
  where
    room :: Int -> String -> Int
    room !size [] = size
    room size (_ : rest) = room (size + 4) rest

    fill :: Bytes -> Int -> String -> IO Bytes
    fill buffer !used [] = resize used used buffer
    fill buffer used (c : rest)
      | c >= '\xdc80' && c <= '\xdcff' = bytesWrite8 buffer used (charToInt c - 0xdc00) >> fill buffer (used + 1) rest
      | otherwise = encodeChar buffer used c >>= \next -> fill buffer next rest

-- | The string for bytes that the system has given.
unpackOs :: Bytes -> String
unpackOs bytes = from 0
  where
    end = bytesLength bytes
    from start = stringUnpack (bytesSlice bytes start (stop - start)) rest
      where
        stop = wellFormedUpTo bytes start end
        rest = if stop == end then [] else intToChar (0xdc00 + bytesIndex8 bytes stop) : from (stop + 1)

-- | The same for strings that each end with a zero byte.
unpackOsList :: Bytes -> [String]
unpackOsList bytes = from 0
  where
    from start = case bytesFind bytes start (bytesLength bytes) 0 of
      stop | stop < 0 -> []
           | otherwise -> unpackOs (bytesSlice bytes start (stop - start)) : from (stop + 1)
