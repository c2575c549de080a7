-- | Structures that can be mapped over with effects.
module Data.Traversable (module Base.Traversable, fmapDefault, foldMapDefault) where

import Base.Traversable
import Data.Functor.Const
import Data.Functor.Identity

-- | 'fmap', from 'traverse'.
fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f = runIdentity . traverse (Identity . f)

-- | 'foldMap', from 'traverse'.
foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f = getConst . traverse (Const . f)
