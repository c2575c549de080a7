-- | Mutable vectors to and from streams and bundles. With @R@ the elements go from the last to the first.
module Data.Vector.Internal.MutableBundles
  ( mstream, mstreamR, fill, fillR, transform, transformR, munstream, munstreamR, unstream, unstreamR
  , update, unsafeUpdate, accum, unsafeAccum
  ) where

import Control.Monad.Primitive
import Data.Vector.Fusion.Bundle (Bundle, MBundle, lift)
import qualified Data.Vector.Fusion.Bundle as Bundle
import Data.Vector.Fusion.Bundle.Monadic (sElems, sSize)
import Data.Vector.Fusion.Bundle.Size
import Data.Vector.Fusion.Stream.Monadic (Stream)
import qualified Data.Vector.Fusion.Stream.Monadic as Stream
import Data.Vector.Generic.Mutable.Base
import Data.Vector.Internal.Bounds

mstream, mstreamR :: (PrimMonad m, MVector v a) => v (PrimState m) a -> Stream m a
mstream vector = Stream.generateM (basicLength vector) (basicUnsafeRead vector)
mstreamR vector = Stream.generateM (basicLength vector) (\at -> basicUnsafeRead vector (basicLength vector - 1 - at))

-- | Writes a stream's elements, and gives the part that they fill.
fill, fillR :: (PrimMonad m, MVector v a) => v (PrimState m) a -> Stream m a -> m (v (PrimState m) a)
fill vector = fmap (\end -> basicUnsafeSlice 0 end vector) . Stream.foldM' write 0
  where write at x = at + 1 <$ basicUnsafeWrite vector at x
fillR vector = fmap (\start -> basicUnsafeSlice start (size - start) vector) . Stream.foldM' write size
  where
    size = basicLength vector
    write end x = end - 1 <$ basicUnsafeWrite vector (end - 1) x

transform, transformR
  :: (PrimMonad m, MVector v a) => (Stream m a -> Stream m a) -> v (PrimState m) a -> m (v (PrimState m) a)
transform change vector = fill vector (change (mstream vector))
transformR change vector = fillR vector (change (mstreamR vector))

-- | A new vector of a bundle's elements.
munstream, munstreamR :: (PrimMonad m, MVector v a) => MBundle m u a -> m (v (PrimState m) a)
{-# INLINE munstream #-}
munstream bundle = do
  initial <- basicUnsafeNew (max 8 (lowerBound (sSize bundle)))
  (vector, end) <- Stream.foldM' append (initial, 0) (sElems bundle)
  pure (basicUnsafeSlice 0 end vector)
  where
    append (vector, !at) x = do
      roomy <- if at < basicLength vector then pure vector else basicUnsafeGrow vector at
      (roomy, at + 1) <$ basicUnsafeWrite roomy at x
munstreamR bundle = munstream bundle >>= \forwards -> basicUnsafeGrow forwards 0 >>= (`fillR` mstream forwards)

unstream, unstreamR :: (PrimMonad m, MVector v a) => Bundle u a -> m (v (PrimState m) a)
{-# INLINE unstream #-}
unstream = munstream . lift
unstreamR = munstreamR . lift

-- | Writes each element at its index.
update, unsafeUpdate :: (PrimMonad m, MVector v a) => v (PrimState m) a -> Bundle u (Int, a) -> m ()
update vector = unsafeUpdate vector . checked "update" vector
unsafeUpdate vector = Bundle.mapM_ (uncurry (basicUnsafeWrite vector))

-- | Combines each value with the element at its index.
accum, unsafeAccum :: (PrimMonad m, MVector v a) => (a -> b -> a) -> v (PrimState m) a -> Bundle u (Int, b) -> m ()
accum combine vector = unsafeAccum combine vector . checked "accum" vector
unsafeAccum combine vector =
  Bundle.mapM_ (\(at, x) -> basicUnsafeRead vector at >>= \old -> basicUnsafeWrite vector at (combine old x))

checked :: MVector v a => String -> v s a -> Bundle u (Int, b) -> Bundle u (Int, b)
checked name vector =
  fmap (\pair@(at, _) -> checkIndex ("Generic/Mutable.hs (" ++ name ++ ")") at (basicLength vector) pair)
