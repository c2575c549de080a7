{-# LANGUAGE MagicHash #-}

-- | Conversion that the type checker does not see.
module Unsafe.Coerce (unsafeCoerce, unsafeCoerce#) where

import Base.Primitive (unsafeCoerce)

-- | 'unsafeCoerce', for unlifted types too.
foreign import link "Base.Primitive.unchanged" unsafeCoerce# :: a -> b
