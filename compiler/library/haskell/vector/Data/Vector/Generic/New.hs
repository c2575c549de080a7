-- | Recipes for new vectors.
module Data.Vector.Generic.New (New (..), create, run, runPrim, apply, modify, unstream, unstreamR) where

import Control.Monad.Primitive
import Control.Monad.ST (ST)
import Data.Vector.Fusion.Bundle (Bundle)
import Data.Vector.Generic.Base
import qualified Data.Vector.Internal.MutableBundles as Mutable

data New v a = New (forall s. ST s (Mutable v s a))

create :: (forall s. ST s (Mutable v s a)) -> New v a
create = New

run :: New v a -> ST s (Mutable v s a)
run (New make) = make

runPrim :: PrimMonad m => New v a -> m (Mutable v (PrimState m) a)
runPrim (New make) = stToPrim make

-- | Adds a step that takes a part of the vector, or one that changes it.
apply :: (forall s. Mutable v s a -> Mutable v s a) -> New v a -> New v a
apply part (New make) = New (part <$> make)

modify :: (forall s. Mutable v s a -> ST s ()) -> New v a -> New v a
modify change (New make) = New (make >>= \vector -> vector <$ change vector)

-- | The vector of a bundle's elements, from the start or from the end.
unstream, unstreamR :: Vector v a => Bundle v a -> New v a
unstream bundle = New (Mutable.unstream bundle)
unstreamR bundle = New (Mutable.unstreamR bundle)
