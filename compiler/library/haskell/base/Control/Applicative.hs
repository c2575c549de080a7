-- | Applicative functors.
module Control.Applicative
  ( Applicative (..), Alternative (..), Const (..), WrappedMonad (..), WrappedArrow (..), ZipList (..)
  , (<$>), (<$), (<**>), liftA, liftA3, optional, asum
  ) where

import Base.Core (Alternative (..), Applicative (..))
import Base.Foldable (asum)
import Control.Arrow
import Control.Monad
import Data.Functor.Const

infixl 4 <**>

-- | '<*>' with the argument, and its effects, first.
(<**>) :: Applicative f => f a -> f (a -> b) -> f b
(<**>) = liftA2 (\x f -> f x)

-- | 'fmap', from '<*>'.
liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f xs = pure f <*> xs

-- | Applies a function to the results of three actions.
liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f xs ys zs = liftA2 f xs ys <*> zs

-- | The action's result, or 'Nothing' if it fails.
optional :: Alternative f => f a -> f (Maybe a)
optional action = Just <$> action <|> pure Nothing

-- | Lists that are applied element by element.
newtype ZipList a = ZipList { getZipList :: [a] }
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable)

instance Applicative ZipList where
  pure = ZipList . repeat
  liftA2 f (ZipList xs) (ZipList ys) = ZipList (zipWith f xs ys)

instance Alternative ZipList where
  empty = ZipList []
  ZipList xs <|> ZipList ys = ZipList (xs ++ drop (length xs) ys)

-- | A monad, as an applicative functor.
newtype WrappedMonad m (a :: *) = WrapMonad { unwrapMonad :: m a }

instance Monad m => Functor (WrappedMonad m) where
  fmap = liftM

instance Monad m => Applicative (WrappedMonad m) where
  pure = WrapMonad . return
  (<*>) = ap

instance Monad m => Monad (WrappedMonad m) where
  WrapMonad action >>= next = WrapMonad (action >>= unwrapMonad . next)

instance MonadPlus m => Alternative (WrappedMonad m) where
  empty = WrapMonad mzero
  WrapMonad x <|> WrapMonad y = WrapMonad (mplus x y)

-- | An arrow, as an applicative functor of its output.
newtype WrappedArrow a (b :: *) (c :: *) = WrapArrow { unwrapArrow :: a b c }

instance Arrow a => Functor (WrappedArrow a b) where
  fmap f (WrapArrow arrow) = WrapArrow (arrow >>^ f)

instance Arrow a => Applicative (WrappedArrow a b) where
  pure = WrapArrow . arr . const
  liftA2 f (WrapArrow x) (WrapArrow y) = WrapArrow (x &&& y >>^ uncurry f)

instance ArrowPlus a => Alternative (WrappedArrow a b) where
  empty = WrapArrow zeroArrow
  WrapArrow x <|> WrapArrow y = WrapArrow (x <+> y)
