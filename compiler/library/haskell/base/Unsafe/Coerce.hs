-- | Conversion that the type checker does not see.
module Unsafe.Coerce (unsafeCoerce) where

import Base.Primitive
