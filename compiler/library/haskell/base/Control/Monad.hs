-- | Monads and their combinators.
module Control.Monad
  ( Functor (..), Monad (..), MonadFail (..), MonadPlus (..)
  , (<$>), (=<<), when, unless, mapM, mapM_, forM, forM_, sequence, sequence_, msum
  , module Base.Monad
  ) where

import Base.Core (MonadPlus (..), unless, when)
import Base.Foldable (forM_, msum)
import Base.Monad
import Base.Traversable (forM)
