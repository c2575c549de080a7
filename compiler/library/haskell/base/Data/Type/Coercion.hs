{-# LANGUAGE GADTs, PolyKinds #-}

-- | Proofs that two types have the same representation.
module Data.Type.Coercion (Coercion (..), coerceWith, gcoerceWith, sym, trans, repr, TestCoercion (..)) where

import qualified Control.Category as Category
import Data.Coerce
import Data.Type.Equality ((:~:) (..), (:~~:) (..))

-- | Matching on it tells the type checker that @a@ can be coerced to @b@.
data Coercion a b where
  Coercion :: Coercible a b => Coercion a b

deriving instance Eq (Coercion a b)
deriving instance Ord (Coercion a b)
deriving instance Show (Coercion a b)
deriving instance Coercible a b => Read (Coercion a b)
deriving instance Coercible a b => Bounded (Coercion a b)

instance Coercible a b => Enum (Coercion a b) where
  fromEnum Coercion = 0
  toEnum n = if n == 0 then Coercion else errorWithoutStackTrace "Data.Type.Coercion.toEnum: bad argument"

-- | Converts by a proof.
coerceWith :: Coercion a b -> a -> b
coerceWith Coercion = coerce

-- | Uses a proof for the whole of a value.
gcoerceWith :: Coercion a b -> (Coercible a b => r) -> r
gcoerceWith Coercion x = x

-- | Symmetry.
sym :: Coercion a b -> Coercion b a
sym Coercion = Coercion

-- | Transitivity.
trans :: Coercion a b -> Coercion b c -> Coercion a c
trans Coercion Coercion = Coercion

-- | Equal types have the same representation.
repr :: (a :~: b) -> Coercion a b
repr Refl = Coercion

-- | Types whose values can show that their indices have the same representation.
class TestCoercion f where
  testCoercion :: f a -> f b -> Maybe (Coercion a b)

instance TestCoercion ((:~:) a) where
  testCoercion Refl Refl = Just Coercion

instance TestCoercion ((:~~:) a) where
  testCoercion HRefl HRefl = Just Coercion

instance TestCoercion (Coercion a) where
  testCoercion Coercion Coercion = Just Coercion

instance Category.Category Coercion where
  id = Coercion
  (.) = flip trans
