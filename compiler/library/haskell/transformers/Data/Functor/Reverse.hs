{-# LANGUAGE DerivingStrategies #-}

-- | Structures with their elements in the opposite order.
module Data.Functor.Reverse (Reverse (..)) where

import Control.Applicative
import Control.Applicative.Backwards
import Control.Monad
import Control.Monad.Trans.Internal.Wrapper
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Data.Monoid (Dual (..))

-- | The same structure, which is folded and traversed from right to left.
newtype Reverse f a = Reverse {getReverse :: f a}
  deriving newtype (Functor, Applicative, Monad, Alternative, MonadPlus, MonadFail, Eq1, Ord1)

instance Show1 f => Show1 (Reverse f) where liftShowsPrec = showsLayer "Reverse" getReverse
instance Read1 f => Read1 (Reverse f) where liftReadPrec = readLayer "Reverse" Reverse
instance (Eq1 f, Eq a) => Eq (Reverse f a) where (==) = eq1
instance (Ord1 f, Ord a) => Ord (Reverse f a) where compare = compare1
instance (Show1 f, Show a) => Show (Reverse f a) where showsPrec = showsPrec1
instance (Read1 f, Read a) => Read (Reverse f a) where readsPrec = readsPrec1

instance Foldable f => Foldable (Reverse f) where
  foldMap f = getDual . foldMap (Dual . f) . getReverse
  foldr f end = foldl (flip f) end . getReverse
  foldl f start = foldr (flip f) start . getReverse
  null = null . getReverse
  length = length . getReverse

instance Traversable f => Traversable (Reverse f) where
  traverse f = fmap Reverse . forwards . traverse (Backwards . f) . getReverse

instance Contravariant f => Contravariant (Reverse f) where
  contramap f = Reverse . contramap f . getReverse
