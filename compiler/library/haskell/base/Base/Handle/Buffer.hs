-- | Bytes between a handle and memory.
module Base.Handle.Buffer (hGetBuf, hGetBufSome, hGetBufNonBlocking, hPutBuf, hPutBufNonBlocking) where

import Base.Handle
import Base.IOError
import Base.Os (Awaited (..), awaitAny, pipeBytes)
import Base.Pointer
import Base.Primitive

-- | Reads at most so many bytes, and counts them: all unless the input ends first, what has arrived once there is
-- something, or what has arrived already.
hGetBuf, hGetBufSome, hGetBufNonBlocking :: Handle -> Ptr a -> Int -> IO Int
hGetBuf = receive "hGetBuf" wholeBlock
hGetBufSome = receive "hGetBufSome" firstArrived
hGetBufNonBlocking = receive "hGetBufNonBlocking" arrived

receive :: String -> Int -> Handle -> Ptr a -> Int -> IO Int
receive operation extent handle target count = sized operation handle count $ do
  bytes <- withReadable operation handle (\stream -> streamTake stream count extent)
  bytesLength bytes <$ moveMemory target (pointerInto bytes 0) (bytesLength bytes)

-- | Writes this many bytes.
hPutBuf :: Handle -> Ptr a -> Int -> IO ()
hPutBuf handle (Ptr bytes _ offset) count =
  () <$ sized "hPutBuf" handle count (count <$ withWritable "hPutBuf" handle (\to -> streamWrite to bytes offset count))

-- | Writes as many of them as it can without waiting, and counts those.
hPutBufNonBlocking :: Handle -> Ptr a -> Int -> IO Int
hPutBufNonBlocking handle source@(Ptr bytes start offset) count = sized "hPutBuf" handle count $
  withWritable "hPutBuf" handle (\stream -> awaitAny 0 [ToWrite stream]) >>= maybe (pure 0) (const send)
  where
    piece = min count pipeBytes
    send = do
      hPutBuf handle source piece
      withWritable "hPutBuf" handle streamFlush
      (piece +) <$> hPutBufNonBlocking handle (Ptr bytes start (offset + piece)) (count - piece)

sized :: String -> Handle -> Int -> IO Int -> IO Int
sized operation handle count transfer
  | count > 0 = transfer
  | count == 0 = pure 0
  | otherwise = ioError (IOError (Just handle) InvalidArgument operation badSize Nothing Nothing)
  where badSize = "illegal buffer size " ++ showsPrec 9 count ""
