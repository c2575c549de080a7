{-# LANGUAGE DataKinds, GADTs, PolyKinds, TypeFamilies #-}

-- | Proofs that two types are the same.
module Data.Type.Equality
  ( (:~:) (..), (:~~:) (..), type (~~), type (==), TestEquality (..)
  , sym, trans, castWith, gcastWith, apply, inner, outer
  ) where


import qualified Control.Category as Category
import Data.Type.Bool (type (&&))

infix 4 :~:, :~~:, ~~, ==

-- | Matching on 'Refl' tells the type checker that @a@ is @b@.
data a :~: b where
  Refl :: a :~: a

deriving instance Eq (a :~: b)
deriving instance Ord (a :~: b)
deriving instance Show (a :~: b)
deriving instance a ~ b => Read (a :~: b)
deriving instance a ~ b => Bounded (a :~: b)

instance a ~ b => Enum (a :~: b) where
  fromEnum Refl = 0
  toEnum n = if n == 0 then Refl else errorWithoutStackTrace "Data.Type.Equality.toEnum: bad argument"

-- | '~', for types whose kinds need not be known to be the same.
class a ~ b => (a :: k1) ~~ (b :: k2)

instance a ~ b => a ~~ b

-- | ':~:', for types whose kinds need not be known to be the same.
data (a :: k1) :~~: (b :: k2) where
  HRefl :: a :~~: a

deriving instance Eq (a :~~: b)
deriving instance Ord (a :~~: b)
deriving instance Show (a :~~: b)
deriving instance a ~~ b => Read (a :~~: b)
deriving instance a ~~ b => Bounded (a :~~: b)

instance a ~~ b => Enum (a :~~: b) where
  fromEnum HRefl = 0
  toEnum n = if n == 0 then HRefl else errorWithoutStackTrace "Data.Type.Equality.toEnum: bad argument"

-- | Whether two types are the same.
type family (a :: k) == (b :: k) :: Bool where
  f a == g b = f == g && a == b
  a == a = 'True
  _ == _ = 'False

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

-- | Equal applications have equal arguments.
inner :: (f a :~: g b) -> (a :~: b)
inner Refl = Refl

-- | Equal applications have equal functions.
outer :: (f a :~: g b) -> (f :~: g)
outer Refl = Refl

-- | Types whose values can show that their indices are the same.
class TestEquality f where
  testEquality :: f a -> f b -> Maybe (a :~: b)

instance TestEquality ((:~:) a) where
  testEquality Refl Refl = Just Refl

instance TestEquality ((:~~:) a) where
  testEquality HRefl HRefl = Just Refl

instance Category.Category (:~:) where
  id = Refl
  (.) = flip trans

instance Category.Category (:~~:) where
  id = HRefl
  HRefl . HRefl = HRefl
