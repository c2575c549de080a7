-- | Builders with control over buffers, and numbers as they are in memory.
module Data.ByteString.Builder.Extra
  ( module Data.ByteString.Builder.Extra
  , AllocationStrategy, safeStrategy, untrimmedStrategy, toLazyByteStringWith, smallChunkSize, defaultChunkSize, flush
  , byteStringCopy, byteStringInsert, byteStringThreshold
  , lazyByteStringCopy, lazyByteStringInsert, lazyByteStringThreshold
  ) where

import Data.ByteString (ByteString)
import Data.ByteString.Builder
import Data.ByteString.Builder.Internal hiding (runBuilder)
import Foreign

-- | Fills at most so many bytes of memory, and says how many it has.
type BufferWriter = Ptr Word8 -> Int -> IO (Int, Next)

-- | What is left: nothing, a writer that needs so much room, or a string and then a writer.
data Next = Done | More !Int BufferWriter | Chunk !ByteString BufferWriter

runBuilder :: Builder -> BufferWriter
runBuilder whole = writer (runBuilderWith whole finalBuildStep)
  where
    writer step start size = fillWithBuildStep step finished needs inserts (BufferRange start (start `plusPtr` size))
      where
        stop reached next = pure (reached `minusPtr` start, next)
        finished reached () = stop reached Done
        needs reached room = stop reached . More room . writer
        inserts reached piece = stop reached . Chunk piece . writer

-- * Numbers, from the least significant byte

intHost :: Int -> Builder
intHost = int64LE . fromIntegral

int16Host :: Int16 -> Builder
int16Host = int16LE

int32Host :: Int32 -> Builder
int32Host = int32LE

int64Host :: Int64 -> Builder
int64Host = int64LE

wordHost :: Word -> Builder
wordHost = word64LE . fromIntegral

word16Host :: Word16 -> Builder
word16Host = word16LE

word32Host :: Word32 -> Builder
word32Host = word32LE

word64Host :: Word64 -> Builder
word64Host = word64LE

floatHost :: Float -> Builder
floatHost = floatLE

doubleHost :: Double -> Builder
doubleHost = doubleLE
