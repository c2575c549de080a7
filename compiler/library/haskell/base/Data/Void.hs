-- | The type without values.
module Data.Void (Void, absurd, vacuous) where

import Base.Exception (Exception)
import Base.Ix

-- | No value has this type.
data Void

-- | Anything follows from a 'Void'.
absurd :: Void -> a
absurd nothing = case nothing of {}

-- | A structure of 'Void' is a structure of anything.
vacuous :: Functor f => f Void -> f a
vacuous = fmap absurd

instance Eq Void where
  _ == _ = True

instance Ord Void where
  compare _ _ = EQ

instance Show Void where
  showsPrec _ = absurd

instance Read Void where
  readsPrec _ _ = []

instance Ix Void where
  range _ = []
  index _ = absurd
  inRange _ = absurd
  rangeSize _ = 0

instance Semigroup Void where
  x <> _ = x

instance Exception Void
