-- | Builders as steps that fill buffers. A 'Builder' is not one, so each side is emulated by the other: a step gets
-- buffers of its own, and a builder's chunks are copied into the buffers that it is given.
module Data.ByteString.Builder.Internal
  ( Builder, builder, runBuilder, runBuilderWith, empty, append, flush, ensureFree
  , BufferRange (..), Buffer (..), newBuffer, bufferSize, byteStringFromBuffer
  , BuildStep, BuildSignal, done, bufferFull, insertChunk, finalBuildStep, fillWithBuildStep
  , Put, put, runPut, putBuilder, fromPut, putToLazyByteString, hPut
  , byteString, byteStringCopy, byteStringInsert, byteStringThreshold, shortByteString
  , lazyByteString, lazyByteStringCopy, lazyByteStringInsert, lazyByteStringThreshold
  , AllocationStrategy, safeStrategy, untrimmedStrategy, toLazyByteStringWith
  , defaultChunkSize, smallChunkSize, chunkOverhead, maximalCopySize
  ) where

import Control.Monad (ap, liftM)
import Data.ByteString (ByteString)
import qualified Data.ByteString as Strict
import Data.ByteString.Builder
import Data.ByteString.Internal (fromForeignPtr)
import qualified Data.ByteString.Lazy as Lazy
import Data.ByteString.Lazy.Internal (chunkOverhead, defaultChunkSize, smallChunkSize)
import Data.ByteString.Unsafe (unsafeUseAsCString)
import Foreign
import Foreign.ForeignPtr.Unsafe (unsafeForeignPtrToPtr)
import System.IO (Handle)
import System.IO.Unsafe (unsafeInterleaveIO, unsafePerformIO)

-- | The first free byte, and the place after the last.
data BufferRange = BufferRange !(Ptr Word8) !(Ptr Word8)

-- | Memory, and what is free of it.
data Buffer = Buffer !(ForeignPtr Word8) !BufferRange

newBuffer :: Int -> IO Buffer
newBuffer size = mallocForeignPtrBytes size >>= \memory ->
  withForeignPtr memory (\start -> pure $! Buffer memory (BufferRange start (start `plusPtr` size)))

bufferSize :: Buffer -> Int
bufferSize (Buffer memory (BufferRange _ end)) = end `minusPtr` unsafeForeignPtrToPtr memory

-- | The part that has been filled.
byteStringFromBuffer :: Buffer -> ByteString
byteStringFromBuffer (Buffer memory (BufferRange next _)) =
  fromForeignPtr memory 0 (next `minusPtr` unsafeForeignPtrToPtr memory)

-- | Fills some of a range.
type BuildStep a = BufferRange -> IO (BuildSignal a)

-- | How far a step has filled, and why it has stopped.
data BuildSignal a = BuildSignal !(Ptr Word8) (Reason a)

data Reason a = Finished a | Needs !Int (BuildStep a) | Inserts ByteString (BuildStep a)

done :: Ptr Word8 -> a -> BuildSignal a
done reached = BuildSignal reached . Finished

-- | The next step needs this much room.
bufferFull :: Int -> Ptr Word8 -> BuildStep a -> BuildSignal a
bufferFull room reached = BuildSignal reached . Needs room

-- | A string comes before the next step.
insertChunk :: Ptr Word8 -> ByteString -> BuildStep a -> BuildSignal a
insertChunk reached piece = BuildSignal reached . Inserts piece

finalBuildStep :: BuildStep ()
finalBuildStep (BufferRange next _) = pure (done next ())

-- | Runs a step, and goes on as it signals: 'done', 'bufferFull' or 'insertChunk'.
fillWithBuildStep
  :: BuildStep a -> (Ptr Word8 -> a -> IO b) -> (Ptr Word8 -> Int -> BuildStep a -> IO b)
  -> (Ptr Word8 -> ByteString -> BuildStep a -> IO b) -> BufferRange -> IO b
fillWithBuildStep step finished needs inserts range = step range >>= \(BuildSignal reached reason) -> case reason of
  Finished result -> finished reached result
  Needs room next -> needs reached room next
  Inserts piece next -> inserts reached piece next

-- | The result of a step and of those after it, and their bytes, which are made as they are needed.
runSteps :: BuildStep a -> (a, Lazy.ByteString)
runSteps = fmap Lazy.fromChunks . unsafePerformIO . from 64
  where
    from size step = do
      Buffer memory range@(BufferRange _ end) <- newBuffer size
      BuildSignal reached reason <- step range
      let filled = byteStringFromBuffer (Buffer memory (BufferRange reached end))
          before pieces room next = do
            ~(result, later) <- unsafeInterleaveIO (from (max room (min defaultChunkSize (4 * size))) next)
            pure (result, pieces ++ later)
      case reason of
        Finished result -> pure (result, [filled])
        Needs room next -> before [filled] room next
        Inserts piece next -> before [filled, piece] 0 next

-- | The builder of a step that is given the step after it.
builder :: (forall r. BuildStep r -> BuildStep r) -> Builder
builder step = lazyByteString (snd (runSteps (step finalBuildStep)))

runBuilder :: Builder -> BuildStep ()
runBuilder whole = runBuilderWith whole finalBuildStep

-- | The step of a builder, before another.
runBuilderWith :: Builder -> BuildStep a -> BuildStep a
runBuilderWith whole after = Lazy.foldrChunks copying after (toLazyByteString whole)
  where
    copying piece rest (BufferRange next end) = do
      let count = min (Strict.length piece) (end `minusPtr` next)
          reached = next `plusPtr` count
      unsafeUseAsCString piece (\source -> copyBytes next (castPtr source) count)
      if count == Strict.length piece
        then rest (BufferRange reached end)
        else pure (bufferFull 1 reached (copying (Strict.drop count piece) rest))

empty, flush :: Builder
empty = mempty
flush = mempty

append :: Builder -> Builder -> Builder
append = (<>)

-- | No bytes. A step makes its own room.
ensureFree :: Int -> Builder
ensureFree _ = mempty

-- | A builder with a result.
newtype Put a = Put (forall r. (a -> BuildStep r) -> BuildStep r)

instance Functor Put where fmap = liftM
instance Applicative Put where { pure result = Put ($ result); (<*>) = ap }
instance Monad Put where Put first >>= f = Put (\after -> first (\result -> case f result of Put next -> next after))

put :: (forall r. (a -> BuildStep r) -> BuildStep r) -> Put a
put = Put

runPut :: Put a -> BuildStep a
runPut (Put step) = step (\result (BufferRange next _) -> pure (done next result))

putBuilder :: Builder -> Put ()
putBuilder whole = Put (\after -> runBuilderWith whole (after ()))

fromPut :: Put () -> Builder
fromPut = lazyByteString . snd . putToLazyByteString

putToLazyByteString :: Put a -> (a, Lazy.ByteString)
putToLazyByteString = runSteps . runPut

hPut :: Handle -> Put a -> IO a
hPut handle action = case putToLazyByteString action of (result, bytes) -> result <$ Lazy.hPut handle bytes

-- | 'byteString' and 'lazyByteString'. Whether to copy is the builder's own choice.
byteStringCopy, byteStringInsert :: ByteString -> Builder
byteStringCopy = byteString
byteStringInsert = byteString

byteStringThreshold :: Int -> ByteString -> Builder
byteStringThreshold _ = byteString

lazyByteStringCopy, lazyByteStringInsert :: Lazy.ByteString -> Builder
lazyByteStringCopy = lazyByteString
lazyByteStringInsert = lazyByteString

lazyByteStringThreshold :: Int -> Lazy.ByteString -> Builder
lazyByteStringThreshold _ = lazyByteString

maximalCopySize :: Int
maximalCopySize = 2 * smallChunkSize

-- | The greatest size of the first chunk, and of the others.
data AllocationStrategy = AllocationStrategy !Int !Int

safeStrategy, untrimmedStrategy :: Int -> Int -> AllocationStrategy
safeStrategy first later = AllocationStrategy (max 1 first) (max 1 later)
untrimmedStrategy = safeStrategy

-- | The bytes of a builder, before a string.
toLazyByteStringWith :: AllocationStrategy -> Lazy.ByteString -> Builder -> Lazy.ByteString
toLazyByteStringWith (AllocationStrategy first later) end whole =
  Lazy.fromChunks (cut first (Lazy.toChunks (toLazyByteString whole))) <> end
  where
    cut _ [] = []
    cut size (piece : rest) =
      Strict.take size piece : cut later ([Strict.drop size piece | Strict.length piece > size] ++ rest)
