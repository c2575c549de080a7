-- | Applicative functors whose pure values can be told from the others.
module Control.Applicative.Lift where

import Control.Applicative
import Control.Monad.Trans.Internal.Wrapper
import Data.Functor.Classes
import Data.Functor.Constant

-- | A pure value, or an action of @f@.
data Lift f a = Pure a | Other (f a)
  deriving (Functor, Foldable, Traversable)

instance Eq1 f => Eq1 (Lift f) where
  liftEq equal first second = liftEq2 equal (liftEq equal) (elimLift Left Right first) (elimLift Left Right second)

instance Ord1 f => Ord1 (Lift f) where
  liftCompare order first second =
    liftCompare2 order (liftCompare order) (elimLift Left Right first) (elimLift Left Right second)

instance Show1 f => Show1 (Lift f) where
  liftShowsPrec one list precedence =
    elimLift (showsUnaryWith one "Pure" precedence) (showsLayer "Other" id one list precedence)

instance Read1 f => Read1 (Lift f) where
  liftReadPrec one list = readData (readUnaryWith one "Pure" Pure) <|> readLayer "Other" Other one list

instance (Eq1 f, Eq a) => Eq (Lift f a) where (==) = eq1
instance (Ord1 f, Ord a) => Ord (Lift f a) where compare = compare1
instance (Show1 f, Show a) => Show (Lift f a) where showsPrec = showsPrec1
instance (Read1 f, Read a) => Read (Lift f a) where readsPrec = readsPrec1

instance Applicative f => Applicative (Lift f) where
  pure = Pure
  Pure f <*> argument = f <$> argument
  Other function <*> argument = Other (elimLift (\x -> ($ x) <$> function) (function <*>) argument)

instance Alternative f => Alternative (Lift f) where
  empty = Other empty
  Other first <|> second = mapLift (first <|>) second
  first <|> _ = first

-- | The action of the inner functor.
unLift :: Applicative f => Lift f a -> f a
unLift = elimLift pure id

-- | Changes the action, unless it is pure.
mapLift :: (f a -> g a) -> Lift f a -> Lift g a
mapLift f = elimLift Pure (Other . f)

-- | Applies the first function to a pure value, or the second to an action.
elimLift :: (a -> r) -> (f a -> r) -> Lift f a -> r
elimLift ifPure _ (Pure value) = ifPure value
elimLift _ ifOther (Other action) = ifOther action

-- | Computations that go on after an error, and collect all of them in a monoid @e@.
type Errors e = Lift (Constant e)

-- | The errors or the result.
runErrors :: Errors e a -> Either e a
runErrors = elimLift Right (Left . getConstant)

-- | Reports an error.
failure :: e -> Errors e a
failure = Other . Constant

-- | The computation with this error or result.
eitherToErrors :: Either e a -> Errors e a
eitherToErrors = either failure Pure
