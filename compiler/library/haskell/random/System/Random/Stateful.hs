{-# LANGUAGE FunctionalDependencies, TypeFamilyDependencies #-}

-- | Pseudo-random numbers from generators that keep their state in a monad.
module System.Random.Stateful
  ( module System.Random, module System.Random.Stateful
  , StatefulGen (..), StateGenM (..), runStateGen, Uniform (..), UniformRange (..)
  , uniformViaFiniteM, uniformEnumM, uniformEnumRM, uniformByteStringM
  , uniformDouble01M, uniformDoublePositive01M, uniformFloat01M, uniformFloatPositive01M
  ) where

import Base.Thread.STM
import Control.DeepSeq
import Control.Monad.ST
import Control.Monad.State.Strict
import Data.ByteString.Short (ShortByteString)
import Data.IORef
import Data.Kind (Type)
import Data.STRef
import Data.Tuple (swap)
import Data.Word (Word64)
import Foreign.Storable (Storable)
import System.Random
import System.Random.Internal.Generator
import System.Random.Internal.Uniform

-- | Seeds, from which a stateful generator can be made, and to which it can be saved.
class StatefulGen (MutableGen f m) m => FrozenGen f m where
  type MutableGen f (m :: Type -> Type) = (g :: Type) | g -> f
  freezeGen :: MutableGen f m -> m f
  thawGen :: f -> m (MutableGen f m)

-- | Stateful generators that hold a pure one.
class (RandomGen r, StatefulGen g m) => RandomGenM g r m | g -> r where
  applyRandomGenM :: (r -> (a, r)) -> g -> m a

-- | Runs an action on a generator made from a seed, and gives the final seed too.
withMutableGen :: FrozenGen f m => f -> (MutableGen f m -> m a) -> m (a, f)
withMutableGen seed action = thawGen seed >>= \source -> (,) <$> action source <*> freezeGen source

-- | 'withMutableGen' without the final seed.
withMutableGen_ :: FrozenGen f m => f -> (MutableGen f m -> m a) -> m a
withMutableGen_ seed action = thawGen seed >>= action

-- | 'random' with a stateful generator.
randomM :: (RandomGenM g r m, Random a) => g -> m a
randomM = applyRandomGenM random

-- | 'randomR' with a stateful generator.
randomRM :: (RandomGenM g r m, Random a) => (a, a) -> g -> m a
randomRM range = applyRandomGenM (randomR range)

-- | Splits a pure generator off.
splitGenM :: RandomGenM g r m => g -> m r
splitGenM = applyRandomGenM split

-- | This many values.
uniformListM :: (StatefulGen g m, Uniform a) => Int -> g -> m [a]
uniformListM count source = replicateM count (uniformM source)

-- * In a state monad

-- | The seed of a 'StateGenM'.
newtype StateGen g = StateGen { unStateGen :: g }
  deriving (Eq, Ord, Show, RandomGen, Storable, NFData)

instance (RandomGen g, MonadState g m) => RandomGenM (StateGenM g) g m where applyRandomGenM step _ = state step

instance (RandomGen g, MonadState g m) => FrozenGen (StateGen g) m where
  type MutableGen (StateGen g) m = StateGenM g
  freezeGen _ = gets StateGen
  thawGen (StateGen generator) = StateGenM <$ put generator

-- | 'runStateGen' without the final generator.
runStateGen_ :: RandomGen g => g -> (StateGenM g -> State g a) -> a
runStateGen_ generator action = fst (runStateGen generator action)

-- | 'runStateGen' over another monad.
runStateGenT :: RandomGen g => g -> (StateGenM g -> StateT g m a) -> m (a, g)
runStateGenT generator action = runStateT (action StateGenM) generator

-- | 'runStateGenT' without the final generator.
runStateGenT_ :: (RandomGen g, Functor f) => g -> (StateGenM g -> StateT g f a) -> f a
runStateGenT_ generator action = fst <$> runStateGenT generator action

-- | 'runStateGen' over 'ST'.
runStateGenST :: RandomGen g => g -> (forall s. StateGenM g -> StateT g (ST s) a) -> (a, g)
runStateGenST generator action = runST (runStateGenT generator action)

-- | 'runStateGenST' without the final generator.
runStateGenST_ :: RandomGen g => g -> (forall s. StateGenM g -> StateT g (ST s) a) -> a
runStateGenST_ generator action = fst (runStateGenST generator action)

-- * In an IORef

-- | A pure generator in a cell.
newtype IOGenM g = IOGenM { unIOGenM :: IORef g }

-- | Its seed.
newtype IOGen g = IOGen { unIOGen :: g }
  deriving (Eq, Ord, Show, RandomGen, Storable, NFData)

-- | Puts a generator in a new cell.
newIOGenM :: MonadIO m => g -> m (IOGenM g)
newIOGenM generator = liftIO (IOGenM <$> newIORef generator)

-- | Draws from the generator in the cell.
applyIOGen :: MonadIO m => (g -> (a, g)) -> IOGenM g -> m a
{-# INLINE applyIOGen #-}
applyIOGen step (IOGenM cell) = liftIO $ do
  (value, !rest) <- step <$> readIORef cell
  value <$ writeIORef cell rest

instance (RandomGen g, MonadIO m) => RandomGenM (IOGenM g) g m where applyRandomGenM = applyIOGen

instance (RandomGen g, MonadIO m) => StatefulGen (IOGenM g) m where
  uniformWord32R limit = applyIOGen (genWord32R limit)
  uniformWord64R limit = applyIOGen (genWord64R limit)
  uniformWord8 = applyIOGen genWord8
  uniformWord16 = applyIOGen genWord16
  uniformWord32 = applyIOGen genWord32
  uniformWord64 = applyIOGen genWord64

instance (RandomGen g, MonadIO m) => FrozenGen (IOGen g) m where
  type MutableGen (IOGen g) m = IOGenM g
  freezeGen (IOGenM cell) = liftIO (IOGen <$> readIORef cell)
  thawGen = newIOGenM . unIOGen

-- * In an IORef, atomically

-- | A pure generator in a cell that threads may share.
newtype AtomicGenM g = AtomicGenM { unAtomicGenM :: IORef g }

-- | Its seed.
newtype AtomicGen g = AtomicGen { unAtomicGen :: g }
  deriving (Eq, Ord, Show, RandomGen, Storable, NFData)

-- | Puts a generator in a new cell.
newAtomicGenM :: MonadIO m => g -> m (AtomicGenM g)
newAtomicGenM generator = liftIO (AtomicGenM <$> newIORef generator)

-- | Draws from the generator in the cell.
applyAtomicGen :: MonadIO m => (g -> (a, g)) -> AtomicGenM g -> m a
{-# INLINE applyAtomicGen #-}
applyAtomicGen step (AtomicGenM cell) = liftIO (atomicModifyIORef' cell (swap . step))

instance (RandomGen g, MonadIO m) => RandomGenM (AtomicGenM g) g m where applyRandomGenM = applyAtomicGen

instance (RandomGen g, MonadIO m) => StatefulGen (AtomicGenM g) m where
  uniformWord32R limit = applyAtomicGen (genWord32R limit)
  uniformWord64R limit = applyAtomicGen (genWord64R limit)
  uniformWord8 = applyAtomicGen genWord8
  uniformWord16 = applyAtomicGen genWord16
  uniformWord32 = applyAtomicGen genWord32
  uniformWord64 = applyAtomicGen genWord64

instance (RandomGen g, MonadIO m) => FrozenGen (AtomicGen g) m where
  type MutableGen (AtomicGen g) m = AtomicGenM g
  freezeGen (AtomicGenM cell) = liftIO (AtomicGen <$> readIORef cell)
  thawGen = newAtomicGenM . unAtomicGen

-- | The generator of 'randomIO' and 'getStdGen'.
globalStdGen :: AtomicGenM StdGen
globalStdGen = AtomicGenM globalCell

-- * In an STRef

-- | A pure generator in a cell of 'ST'.
newtype STGenM g s = STGenM { unSTGenM :: STRef s g }

-- | Its seed.
newtype STGen g = STGen { unSTGen :: g }
  deriving (Eq, Ord, Show, RandomGen, Storable, NFData)

-- | Puts a generator in a new cell.
newSTGenM :: g -> ST s (STGenM g s)
newSTGenM generator = STGenM <$> newSTRef generator

-- | Draws from the generator in the cell.
applySTGen :: (g -> (a, g)) -> STGenM g s -> ST s a
{-# INLINE applySTGen #-}
applySTGen step (STGenM cell) = do
  (value, !rest) <- step <$> readSTRef cell
  value <$ writeSTRef cell rest

instance RandomGen g => RandomGenM (STGenM g s) g (ST s) where applyRandomGenM = applySTGen

instance RandomGen g => StatefulGen (STGenM g s) (ST s) where
  uniformWord32R limit = applySTGen (genWord32R limit)
  uniformWord64R limit = applySTGen (genWord64R limit)
  uniformWord8 = applySTGen genWord8
  uniformWord16 = applySTGen genWord16
  uniformWord32 = applySTGen genWord32
  uniformWord64 = applySTGen genWord64

instance RandomGen g => FrozenGen (STGen g) (ST s) where
  type MutableGen (STGen g) (ST s) = STGenM g s
  freezeGen (STGenM cell) = STGen <$> readSTRef cell
  thawGen = newSTGenM . unSTGen

-- | Runs a computation on a pure generator in a cell.
runSTGen :: RandomGen g => g -> (forall s. STGenM g s -> ST s a) -> (a, g)
runSTGen generator action = unSTGen <$> runST (withMutableGen (STGen generator) action)

-- | 'runSTGen' without the final generator.
runSTGen_ :: RandomGen g => g -> (forall s. STGenM g s -> ST s a) -> a
runSTGen_ generator action = fst (runSTGen generator action)

-- | So many bytes, given how to draw a word.
genShortByteStringIO :: MonadIO m => Int -> m Word64 -> m ShortByteString
genShortByteStringIO = bytesFrom

genShortByteStringST :: Int -> ST s Word64 -> ST s ShortByteString
genShortByteStringST = bytesFrom

-- * In a variable of transactions

-- | A pure generator in a 'TVar'.
newtype TGenM g = TGenM { unTGenM :: TVar g }

-- | Its seed.
newtype TGen g = TGen { unTGen :: g }
  deriving (Eq, Ord, Show, RandomGen, Storable, NFData)

-- | Puts a generator in a new variable.
newTGenM :: g -> STM (TGenM g)
newTGenM = fmap TGenM . newTVar

newTGenMIO :: MonadIO m => g -> m (TGenM g)
newTGenMIO = liftIO . fmap TGenM . newTVarIO

-- | Draws from the generator in the variable.
applyTGen :: (g -> (a, g)) -> TGenM g -> STM a
applyTGen step (TGenM cell) = do
  (value, !rest) <- step <$> readTVar cell
  value <$ writeTVar cell rest

instance RandomGen g => RandomGenM (TGenM g) g STM where applyRandomGenM = applyTGen

instance RandomGen g => StatefulGen (TGenM g) STM where
  uniformWord32R limit = applyTGen (genWord32R limit)
  uniformWord64R limit = applyTGen (genWord64R limit)
  uniformWord8 = applyTGen genWord8
  uniformWord16 = applyTGen genWord16
  uniformWord32 = applyTGen genWord32
  uniformWord64 = applyTGen genWord64

instance RandomGen g => FrozenGen (TGen g) STM where
  type MutableGen (TGen g) STM = TGenM g
  freezeGen = fmap TGen . readTVar . unTGenM
  thawGen = newTGenM . unTGen
