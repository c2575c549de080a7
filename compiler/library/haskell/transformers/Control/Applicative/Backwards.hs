{-# LANGUAGE DerivingStrategies #-}

-- | Applicative functors with their effects in the opposite order.
module Control.Applicative.Backwards (Backwards (..)) where

import Control.Applicative
import Control.Monad.Trans.Internal.Wrapper
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))

-- | The same actions, which '<*>' runs from right to left.
newtype Backwards f a = Backwards {forwards :: f a}
  deriving newtype (Functor, Foldable, Eq1, Ord1)
  deriving stock (Traversable)

instance Show1 f => Show1 (Backwards f) where liftShowsPrec = showsLayer "Backwards" forwards
instance Read1 f => Read1 (Backwards f) where liftReadPrec = readLayer "Backwards" Backwards
instance (Eq1 f, Eq a) => Eq (Backwards f a) where (==) = eq1
instance (Ord1 f, Ord a) => Ord (Backwards f a) where compare = compare1
instance (Show1 f, Show a) => Show (Backwards f a) where showsPrec = showsPrec1
instance (Read1 f, Read a) => Read (Backwards f a) where readsPrec = readsPrec1

instance Applicative f => Applicative (Backwards f) where
  pure = Backwards . pure
  Backwards function <*> Backwards argument = Backwards (argument <**> function)

instance Alternative f => Alternative (Backwards f) where
  empty = Backwards empty
  Backwards first <|> Backwards second = Backwards (first <|> second)

instance Contravariant f => Contravariant (Backwards f) where
  contramap f = Backwards . contramap f . forwards
