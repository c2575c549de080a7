-- | Computations with an input and an output.
module Control.Arrow
  ( Arrow (..), Kleisli (..), returnA, (>>>), (<<<), (^>>), (>>^), (<<^), (^<<)
  , ArrowZero (..), ArrowPlus (..), ArrowChoice (..), ArrowApply (..), ArrowMonad (..), leftApp, ArrowLoop (..)
  ) where

import Base.Core (Alternative (..))
import Control.Category (Category, (<<<), (>>>))
import qualified Control.Category as Category
import Control.Monad
import Control.Monad.Fix

infixr 5 <+>
infixr 3 ***, &&&
infixr 2 +++, |||
infixr 1 ^>>, >>^, <<^, ^<<

-- | Categories that include the functions. Define 'arr', and 'first' or '***'.
class Category a => Arrow a where
  arr :: (b -> c) -> a b c
  first :: a b c -> a (b, d) (c, d)
  second :: a b c -> a (d, b) (d, c)
  (***) :: a b c -> a b' c' -> a (b, b') (c, c')
  (&&&) :: a b c -> a b c' -> a b (c, c')
  first f = f *** Category.id
  second f = Category.id *** f
  f *** g = first f >>> arr exchange >>> first g >>> arr exchange
  f &&& g = arr (\x -> (x, x)) >>> f *** g

exchange :: (a, b) -> (b, a)
exchange ~(x, y) = (y, x)

-- | Arrows that can fail.
class Arrow a => ArrowZero a where
  zeroArrow :: a b c

-- | Arrows with a choice.
class ArrowZero a => ArrowPlus a where
  (<+>) :: a b c -> a b c -> a b c

-- | Arrows that can branch on their input. Define 'left' or '+++'.
class Arrow a => ArrowChoice a where
  left :: a b c -> a (Either b d) (Either c d)
  right :: a b c -> a (Either d b) (Either d c)
  (+++) :: a b c -> a b' c' -> a (Either b b') (Either c c')
  (|||) :: a b d -> a c d -> a (Either b c) d
  left f = f +++ Category.id
  right f = Category.id +++ f
  f +++ g = left f >>> arr (either Right Left) >>> left g >>> arr (either Right Left)
  f ||| g = f +++ g >>> arr (either id id)

-- | Arrows that can run an arrow from their input.
class Arrow a => ArrowApply a where
  app :: a (a b c, b) c

-- | Arrows that can feed an output back.
class Arrow a => ArrowLoop a where
  loop :: a (b, d) (c, d) -> a b c

-- | The identity.
returnA :: Arrow a => a b b
returnA = arr id

-- | A function, then an arrow.
(^>>) :: Arrow a => (b -> c) -> a c d -> a b d
f ^>> arrow = arr f >>> arrow

-- | An arrow, then a function.
(>>^) :: Arrow a => a b c -> (c -> d) -> a b d
arrow >>^ f = arrow >>> arr f

-- | An arrow after a function.
(<<^) :: Arrow a => a c d -> (b -> c) -> a b d
arrow <<^ f = f ^>> arrow

-- | A function after an arrow.
(^<<) :: Arrow a => (c -> d) -> a b c -> a b d
f ^<< arrow = arrow >>^ f

-- | 'left', from 'app'.
leftApp :: ArrowApply a => a b c -> a (Either b d) (Either c d)
leftApp f = either (\x -> (const x ^>> f >>^ Left, ())) (\y -> (arr (const (Right y)), ())) ^>> app

instance Arrow (->) where
  arr f = f
  (f *** g) ~(x, y) = (f x, g y)
  (f &&& g) x = (f x, g x)

instance ArrowChoice (->) where
  f +++ g = either (Left . f) (Right . g)
  (|||) = either

instance ArrowApply (->) where
  app (f, x) = f x

instance ArrowLoop (->) where
  loop f x = let (y, fedBack) = f (x, fedBack) in y

-- | A function with effects.
newtype Kleisli m a (b :: *) = Kleisli { runKleisli :: a -> m b }

instance Functor m => Functor (Kleisli m a) where
  fmap f (Kleisli g) = Kleisli (fmap f . g)

instance Applicative m => Applicative (Kleisli m a) where
  pure = Kleisli . const . pure
  Kleisli f <*> Kleisli g = Kleisli (\x -> f x <*> g x)

instance Alternative m => Alternative (Kleisli m a) where
  empty = Kleisli (const empty)
  Kleisli f <|> Kleisli g = Kleisli (\x -> f x <|> g x)

instance Monad m => Monad (Kleisli m a) where
  Kleisli f >>= next = Kleisli (\x -> f x >>= \y -> runKleisli (next y) x)

instance MonadPlus m => MonadPlus (Kleisli m a)

instance Monad m => Category (Kleisli m) where
  id = Kleisli return
  Kleisli f . Kleisli g = Kleisli (f <=< g)

instance Monad m => Arrow (Kleisli m) where
  arr f = Kleisli (return . f)
  first (Kleisli f) = Kleisli (\ ~(x, other) -> liftM (, other) (f x))
  second (Kleisli f) = Kleisli (\ ~(other, x) -> liftM (other,) (f x))

instance MonadPlus m => ArrowZero (Kleisli m) where
  zeroArrow = Kleisli (const mzero)

instance MonadPlus m => ArrowPlus (Kleisli m) where
  Kleisli f <+> Kleisli g = Kleisli (\x -> f x `mplus` g x)

instance Monad m => ArrowChoice (Kleisli m) where
  f +++ g = (f >>^ Left) ||| (g >>^ Right)
  Kleisli f ||| Kleisli g = Kleisli (either f g)

instance Monad m => ArrowApply (Kleisli m) where
  app = Kleisli (uncurry runKleisli)

instance MonadFix m => ArrowLoop (Kleisli m) where
  loop (Kleisli f) = Kleisli (\x -> liftM fst (mfix (\result -> f (x, snd result))))

-- | An arrow without input, as a monad.
newtype ArrowMonad a (b :: *) = ArrowMonad (a () b)

instance Arrow a => Functor (ArrowMonad a) where
  fmap f (ArrowMonad arrow) = ArrowMonad (arrow >>^ f)

instance Arrow a => Applicative (ArrowMonad a) where
  pure x = ArrowMonad (arr (const x))
  ArrowMonad f <*> ArrowMonad x = ArrowMonad (f &&& x >>^ uncurry id)

instance ArrowApply a => Monad (ArrowMonad a) where
  ArrowMonad arrow >>= next = ArrowMonad (arrow >>> (\x -> let ArrowMonad rest = next x in (rest, ())) ^>> app)

instance ArrowPlus a => Alternative (ArrowMonad a) where
  empty = ArrowMonad zeroArrow
  ArrowMonad x <|> ArrowMonad y = ArrowMonad (x <+> y)

instance (ArrowApply a, ArrowPlus a) => MonadPlus (ArrowMonad a)
