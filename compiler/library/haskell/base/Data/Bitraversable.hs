-- | Structures with two kinds of element that can be mapped over with effects.
module Data.Bitraversable
  ( Bitraversable (..), bisequence, bisequenceA, bimapM, bifor, biforM
  , bimapAccumL, bimapAccumR, bimapDefault, bifoldMapDefault
  ) where

import Base.Accumulating
import Control.Applicative
import Data.Bifoldable
import Data.Bifunctor
import Data.Functor.Identity

-- | 'Traversable' in two arguments.
class (Bifunctor t, Bifoldable t) => Bitraversable t where
  bitraverse :: Applicative f => (a -> f c) -> (b -> f d) -> t a b -> f (t c d)

instance Bitraversable (,) where
  bitraverse f g ~(x, y) = liftA2 (,) (f x) (g y)

instance Bitraversable ((,,) a) where
  bitraverse f g ~(a, x, y) = liftA2 (a,,) (f x) (g y)

instance Bitraversable ((,,,) a b) where
  bitraverse f g ~(a, b, x, y) = liftA2 (a,b,,) (f x) (g y)

instance Bitraversable ((,,,,) a b c) where
  bitraverse f g ~(a, b, c, x, y) = liftA2 (a,b,c,,) (f x) (g y)

instance Bitraversable ((,,,,,) a b c d) where
  bitraverse f g ~(a, b, c, d, x, y) = liftA2 (a,b,c,d,,) (f x) (g y)

instance Bitraversable ((,,,,,,) a b c d e) where
  bitraverse f g ~(a, b, c, d, e, x, y) = liftA2 (a,b,c,d,e,,) (f x) (g y)

instance Bitraversable Either where
  bitraverse f g = either (fmap Left . f) (fmap Right . g)

instance Bitraversable Const where
  bitraverse f _ (Const x) = Const <$> f x

-- | Runs each action.
bisequence, bisequenceA :: (Bitraversable t, Applicative f) => t (f a) (f b) -> f (t a b)
bisequence = bitraverse id id
bisequenceA = bisequence

-- | The same as 'bitraverse'.
bimapM :: (Bitraversable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f (t c d)
bimapM = bitraverse

-- | 'bitraverse' with the structure first.
bifor, biforM :: (Bitraversable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f (t c d)
bifor xs f g = bitraverse f g xs
biforM = bifor

-- | Maps with a state that passes from the left, or from the right.
bimapAccumL, bimapAccumR :: Bitraversable t => (a -> b -> (a, c)) -> (a -> d -> (a, e)) -> a -> t b d -> (a, t c e)
bimapAccumL f g start xs = runAccumulating (bitraverse (accumulate f) (accumulate g) xs) start
bimapAccumR f g start xs =
  runAccumulating (unreversed (bitraverse (Reversed . accumulate f) (Reversed . accumulate g) xs)) start

-- | 'bimap', from 'bitraverse'.
bimapDefault :: Bitraversable t => (a -> b) -> (c -> d) -> t a c -> t b d
bimapDefault f g = runIdentity . bitraverse (Identity . f) (Identity . g)

-- | 'bifoldMap', from 'bitraverse'.
bifoldMapDefault :: (Bitraversable t, Monoid m) => (a -> m) -> (b -> m) -> t a b -> m
bifoldMapDefault f g = getConst . bitraverse (Const . f) (Const . g)
