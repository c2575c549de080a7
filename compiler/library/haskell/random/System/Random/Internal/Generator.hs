-- | Sources of random bits, pure and stateful, and how a number below a limit is drawn from them.
--
-- A seed has to give the numbers that it gives with random 1.2. So which method draws a type, and how many words
-- it uses up, is part of the interface.
module System.Random.Internal.Generator
  ( RandomGen (..), StatefulGen (..), StdGen (..), StateGenM (..), mkStdGen, runStateGen, globalCell
  , byMasking, byMultiplying, bigUpTo, manyWords, bytesFrom
  ) where

import Base.Primitive (integerBitLength, unsafePerformIO)
import Control.DeepSeq
import Control.Monad (foldM, replicateM)
import Control.Monad.State.Strict (MonadState (state), State, runState)
import Data.Bifunctor (first)
import Data.Bits
import Data.ByteString.Short (ShortByteString)
import qualified Data.ByteString.Short as Short
import Data.IORef
import Data.Word
import qualified System.Random.SplitMix as SplitMix
import qualified System.Random.SplitMix32 as SplitMix32

-- | Pure generators. An instance defines 'split', and either 'genWord32', 'genWord64' or 'next' with 'genRange'.
class RandomGen g where
  -- | A number within 'genRange'.
  next :: g -> (Int, g)
  next generator = runStateGen generator (fmap ((low +) . fromIntegral) . upTo (fromIntegral (high - low)))
    where
      (low, high) = genRange generator
      upTo limit source = if limit == 0 then pure 0 else byMasking (uniformWord64 source) limit

  genWord8 :: g -> (Word8, g)
  genWord8 = first fromIntegral . genWord32

  genWord16 :: g -> (Word16, g)
  genWord16 = first fromIntegral . genWord32

  genWord32 :: g -> (Word32, g)
  genWord32 generator = go 1 0 generator
    where
      (low, high) = genRange generator
      base = toInteger high - toInteger low + 1
      -- With a thousand times as many outcomes as there are words, each word is about as likely as the others.
      go outcomes !value source
        | outcomes >= 1000 * bit 32 = (fromInteger value, source)
        | otherwise = case next source of
            (digit, rest) -> go (outcomes * base) (value * base + toInteger digit - toInteger low) rest

  genWord64 :: g -> (Word64, g)
  genWord64 generator = runStateGen generator (fromHalves . uniformWord32)

  -- | A number from 0 up to and including a limit.
  genWord32R :: Word32 -> g -> (Word32, g)
  genWord32R limit generator = runStateGen generator (\source -> byMultiplying (uniformWord32 source) limit)

  genWord64R :: Word64 -> g -> (Word64, g)
  genWord64R limit generator = runStateGen generator (\source -> byMasking (uniformWord64 source) limit)

  genShortByteString :: Int -> g -> (ShortByteString, g)
  genShortByteString count generator = runStateGen generator (bytesFrom count . uniformWord64)

  -- | The least and the greatest result of 'next'.
  genRange :: g -> (Int, Int)
  genRange _ = (minBound, maxBound)

  -- | Two independent generators.
  split :: g -> (g, g)

-- | Generators that keep their state in a monad. An instance defines 'uniformWord32' or 'uniformWord64'.
class Monad m => StatefulGen g m where
  -- | A number from 0 up to and including a limit.
  uniformWord32R :: Word32 -> g -> m Word32
  uniformWord32R limit source = byMultiplying (uniformWord32 source) limit

  uniformWord64R :: Word64 -> g -> m Word64
  uniformWord64R limit source = byMasking (uniformWord64 source) limit

  uniformWord8 :: g -> m Word8
  uniformWord8 = fmap fromIntegral . uniformWord32

  uniformWord16 :: g -> m Word16
  uniformWord16 = fmap fromIntegral . uniformWord32

  uniformWord32 :: g -> m Word32
  uniformWord32 = fmap fromIntegral . uniformWord64

  uniformWord64 :: g -> m Word64
  uniformWord64 = fromHalves . uniformWord32

  uniformShortByteString :: Int -> g -> m ShortByteString
  uniformShortByteString count = bytesFrom count . uniformWord64

-- | So many bytes, from words whose lowest byte comes first.
bytesFrom :: Monad m => Int -> m Word64 -> m ShortByteString
{-# NOINLINE bytesFrom #-}
bytesFrom count draw = packed <$> replicateM ((count + 7) `quot` 8) draw
  where packed drawn = Short.pack (take count [fromIntegral (shiftR word at) | word <- drawn, at <- [0, 8 .. 56]])

fromHalves :: Monad m => m Word32 -> m Word64
fromHalves draw = do
  low <- draw
  high <- draw
  pure $! shiftL (fromIntegral high) 32 .|. fromIntegral low

-- | Stands for the pure generator that is the state of a monad.
data StateGenM g = StateGenM

instance (RandomGen g, MonadState g m) => StatefulGen (StateGenM g) m where
  uniformWord32R limit _ = state (genWord32R limit)
  uniformWord64R limit _ = state (genWord64R limit)
  uniformWord8 _ = state genWord8
  uniformWord16 _ = state genWord16
  uniformWord32 _ = state genWord32
  uniformWord64 _ = state genWord64

-- | Runs a stateful computation on a pure generator.
runStateGen :: RandomGen g => g -> (StateGenM g -> State g a) -> (a, g)
{-# INLINE runStateGen #-}
runStateGen generator action = runState (action StateGenM) generator

-- | The standard generator, which is SplitMix.
newtype StdGen = StdGen { unStdGen :: SplitMix.SMGen }
  deriving (Show, RandomGen, NFData)

instance Eq StdGen where
  StdGen one == StdGen other = SplitMix.unseedSMGen one == SplitMix.unseedSMGen other

-- | The standard generator with a seed.
mkStdGen :: Int -> StdGen
mkStdGen = StdGen . SplitMix.mkSMGen . fromIntegral

-- | Holds the global generator.
globalCell :: IORef StdGen
{-# NOINLINE globalCell #-}
globalCell = unsafePerformIO (SplitMix.initSMGen >>= newIORef . StdGen)

instance RandomGen SplitMix.SMGen where
  next = SplitMix.nextInt
  genWord32 = SplitMix.nextWord32
  genWord64 = SplitMix.nextWord64
  split = SplitMix.splitSMGen

instance RandomGen SplitMix32.SMGen where
  next = SplitMix32.nextInt
  genWord32 = SplitMix32.nextWord32
  genWord64 = SplitMix32.nextWord64
  split = SplitMix32.splitSMGen

-- | Draws as many bits as the limit has, until they do not exceed it.
byMasking :: (Monad m, FiniteBits w, Num w, Ord w) => m w -> w -> m w
{-# INLINE byMasking #-}
byMasking draw limit = go
  where
    !mask = complement 0 `unsafeShiftR` countLeadingZeros (limit .|. 1)
    go = draw >>= \word -> let !candidate = word .&. mask in if candidate > limit then go else pure candidate

-- | Lemire's method ("Fast random integer generation in an interval"). The high half of a word times the number of
-- outcomes is the result, unless the low half shows it to be one of the few that would make the results uneven.
byMultiplying :: Monad m => m Word32 -> Word32 -> m Word32
{-# INLINE byMultiplying #-}
byMultiplying draw limit = if limit == maxBound then draw else go
  where
    outcomes = limit + 1
    go = draw >>= \word ->
      let !scaled = fromIntegral word * fromIntegral outcomes :: Word64
      in if fromIntegral scaled < negate outcomes `rem` outcomes then go else pure $! fromIntegral (shiftR scaled 32)

-- | 'byMultiplying' for a limit of any size.
bigUpTo :: StatefulGen g m => Integer -> g -> m Integer
bigUpTo limit source = go
  where
    outcomes = limit + 1
    width = (integerBitLength outcomes + 63) `quot` 64 * 64
    uneven = bit width `rem` outcomes
    go = manyWords width source >>= \number ->
      let scaled = number * outcomes in if scaled .&. (bit width - 1) < uneven then go else pure $! shiftR scaled width

-- | A number of this many bits, from words that come highest first.
manyWords :: StatefulGen g m => Int -> g -> m Integer
manyWords width source = (.&. (bit width - 1)) <$> foldM append 0 [1, 65 .. width]
  where append !high _ = (\word -> shiftL high 64 .|. toInteger word) <$> uniformWord64 source
