{-# LANGUAGE GADTs #-}

-- | Proofs that two types are the same.
module Data.Type.Equality ((:~:) (..), sym, trans, castWith, gcastWith, apply, TestEquality (..)) where

infix 4 :~:

-- | Matching on 'Refl' tells the type checker that @a@ is @b@.
data a :~: b where
  Refl :: a :~: a

instance Eq (a :~: b) where
  Refl == Refl = True

instance Ord (a :~: b) where
  compare Refl Refl = EQ

instance Show (a :~: b) where
  show Refl = "Refl"

-- | Symmetry.
sym :: (a :~: b) -> (b :~: a)
sym Refl = Refl

-- | Transitivity.
trans :: (a :~: b) -> (b :~: c) -> (a :~: c)
trans Refl Refl = Refl

-- | Converts by a proof.
castWith :: (a :~: b) -> a -> b
castWith Refl x = x

-- | Uses a proof for the whole of a value.
gcastWith :: (a :~: b) -> (a ~ b => r) -> r
gcastWith Refl x = x

-- | Equal functions of equal arguments are equal.
apply :: (f :~: g) -> (a :~: b) -> (f a :~: g b)
apply Refl Refl = Refl

-- | Types whose values can show that their indices are the same.
class TestEquality f where
  testEquality :: f a -> f b -> Maybe (a :~: b)

instance TestEquality ((:~:) a) where
  testEquality Refl Refl = Just Refl
