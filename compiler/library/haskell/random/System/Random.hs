{-# LANGUAGE DefaultSignatures #-}

-- | Pseudo-random numbers from pure generators, and from the global one.
module System.Random
  ( RandomGen (..), uniform, uniformR, genByteString, Random (..), Uniform, UniformRange, Finite
  , StdGen, mkStdGen, initStdGen, getStdRandom, getStdGen, setStdGen, newStdGen, randomIO, randomRIO
  ) where

import Base.Core (build)
import Control.Monad.IO.Class
import Data.Bifunctor (first)
import Data.ByteString (ByteString)
import Data.IORef
import Data.Int
import Data.Tuple (swap)
import Data.Word
import Foreign.C.Types
import System.Random.Internal.CTypes ()
import System.Random.Internal.Finite
import System.Random.Internal.Generator
import System.Random.Internal.Uniform
import System.Random.SplitMix (initSMGen)

-- | Any value of a type.
uniform :: (RandomGen g, Uniform a) => g -> (a, g)
uniform generator = runStateGen generator uniformM

-- | A value between two others, which may be one of them.
uniformR :: (RandomGen g, UniformRange a) => (a, a) -> g -> (a, g)
uniformR range generator = runStateGen generator (uniformRM range)

-- | This many random bytes.
genByteString :: RandomGen g => Int -> g -> (ByteString, g)
genByteString count generator = runStateGen generator (uniformByteStringM count)

-- | Types with random values.
class Random a where
  -- | A value between two others, which may be one of them.
  randomR :: RandomGen g => (a, a) -> g -> (a, g)
  default randomR :: (RandomGen g, UniformRange a) => (a, a) -> g -> (a, g)
  randomR = uniformR

  -- | Any value of a bounded type, a fraction from 0 to 1, or an 'Integer' that fits an 'Int'.
  random :: RandomGen g => g -> (a, g)
  default random :: (RandomGen g, Uniform a) => g -> (a, g)
  random = uniform

  -- | An endless list of what 'randomR' gives.
  randomRs :: RandomGen g => (a, a) -> g -> [a]
  {-# INLINE randomRs #-}
  randomRs range generator = draws (randomR range) generator

  -- | An endless list of what 'random' gives.
  randoms :: RandomGen g => g -> [a]
  {-# INLINE randoms #-}
  randoms generator = draws random generator

draws :: (g -> (a, g)) -> g -> [a]
{-# INLINE draws #-}
draws step start = build $ \cons _ ->
  let go generator = case step generator of (!value, rest) -> cons value (go rest) in go start

instance Random Bool
instance Random Char
instance Random Int
instance Random Int8
instance Random Int16
instance Random Int32
instance Random Int64
instance Random Word
instance Random Word8
instance Random Word16
instance Random Word32
instance Random Word64
instance Random CChar
instance Random CSChar
instance Random CUChar
instance Random CShort
instance Random CUShort
instance Random CInt
instance Random CUInt
instance Random CLong
instance Random CULong
instance Random CLLong
instance Random CULLong
instance Random CPtrdiff
instance Random CSize
instance Random CWchar
instance Random CSigAtomic
instance Random CIntPtr
instance Random CUIntPtr
instance Random CIntMax
instance Random CUIntMax
instance Random CBool
instance Random CFloat where random = first CFloat . random
instance Random CDouble where random = first CDouble . random
instance Random Integer where random = first (toInteger @Int) . random
instance Random Double where random generator = runStateGen generator (fmap (1 -) . uniformDouble01M)
instance Random Float where random generator = runStateGen generator (fmap (1 -) . uniformFloat01M)

-- | One draw after another.
andThen :: (a -> b -> c) -> (g -> (a, g)) -> (g -> (b, g)) -> g -> (c, g)
{-# INLINE andThen #-}
andThen combine one other generator = case one generator of
  (a, middle) -> case other middle of (b, end) -> (combine a b, end)

instance (Random a, Random b) => Random (a, b) where
  randomR ((a, b), (a', b')) = andThen (,) (randomR (a, a')) (randomR (b, b'))
  random = andThen (,) random random

instance (Random a, Random b, Random c) => Random (a, b, c) where
  randomR ((a, b, c), (a', b', c')) =
    andThen prepend3 (randomR (a, a')) (randomR ((b, c), (b', c')))
  random = andThen prepend3 random random

prepend3 :: a -> (b, c) -> (a, b, c)
prepend3 a (b, c) = (a, b, c)

instance (Random a, Random b, Random c, Random d) => Random (a, b, c, d) where
  randomR ((a, b, c, d), (a', b', c', d')) =
    andThen prepend4 (randomR (a, a')) (randomR ((b, c, d), (b', c', d')))
  random = andThen prepend4 random random

prepend4 :: a -> (b, c, d) -> (a, b, c, d)
prepend4 a (b, c, d) = (a, b, c, d)

instance (Random a, Random b, Random c, Random d, Random e) => Random (a, b, c, d, e) where
  randomR ((a, b, c, d, e), (a', b', c', d', e')) =
    andThen prepend5 (randomR (a, a')) (randomR ((b, c, d, e), (b', c', d', e')))
  random = andThen prepend5 random random

prepend5 :: a -> (b, c, d, e) -> (a, b, c, d, e)
prepend5 a (b, c, d, e) = (a, b, c, d, e)

instance (Random a, Random b, Random c, Random d, Random e, Random f) => Random (a, b, c, d, e, f) where
  randomR ((a, b, c, d, e, f), (a', b', c', d', e', f')) =
    andThen prepend6 (randomR (a, a')) (randomR ((b, c, d, e, f), (b', c', d', e', f')))
  random = andThen prepend6 random random

prepend6 :: a -> (b, c, d, e, f) -> (a, b, c, d, e, f)
prepend6 a (b, c, d, e, f) = (a, b, c, d, e, f)

instance (Random a, Random b, Random c, Random d, Random e, Random f, Random g) => Random (a, b, c, d, e, f, g) where
  randomR ((a, b, c, d, e, f, g), (a', b', c', d', e', f', g')) =
    andThen prepend7 (randomR (a, a')) (randomR ((b, c, d, e, f, g), (b', c', d', e', f', g')))
  random = andThen prepend7 random random

prepend7 :: a -> (b, c, d, e, f, g) -> (a, b, c, d, e, f, g)
prepend7 a (b, c, d, e, f, g) = (a, b, c, d, e, f, g)

-- | A generator seeded from the clocks.
initStdGen :: MonadIO m => m StdGen
initStdGen = liftIO (StdGen <$> initSMGen)

-- | Draws from the global generator.
getStdRandom :: MonadIO m => (StdGen -> (a, StdGen)) -> m a
getStdRandom step = liftIO (atomicModifyIORef' globalCell (swap . step))

-- | The global generator.
getStdGen :: MonadIO m => m StdGen
getStdGen = liftIO (readIORef globalCell)

-- | Replaces the global generator.
setStdGen :: MonadIO m => StdGen -> m ()
setStdGen = liftIO . writeIORef globalCell

-- | A generator split off the global one.
newStdGen :: MonadIO m => m StdGen
newStdGen = getStdRandom (swap . split)

-- | 'random' with the global generator.
randomIO :: (Random a, MonadIO m) => m a
randomIO = getStdRandom random

-- | 'randomR' with the global generator.
randomRIO :: (Random a, MonadIO m) => (a, a) -> m a
randomRIO range = getStdRandom (randomR range)
