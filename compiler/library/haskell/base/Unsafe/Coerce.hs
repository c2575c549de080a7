{-# LANGUAGE MagicHash #-}

-- | Conversion that the type checker does not see.
module Unsafe.Coerce (unsafeCoerce, unsafeCoerce#, UnsafeEquality (..), unsafeEqualityProof) where

import Base.Primitive (unsafeCoerce)

-- | 'unsafeCoerce', for unlifted types too.
foreign import link "Base.Primitive.unchanged" unsafeCoerce# :: a -> b

data UnsafeEquality a b where
  UnsafeRefl :: UnsafeEquality a a

-- | A proof that any two types are one.
unsafeEqualityProof :: UnsafeEquality a b
unsafeEqualityProof = unsafeCoerce (UnsafeRefl :: UnsafeEquality () ())
