-- | The types that can be packed into bytes.
module Data.Primitive.Types (Prim, sizeOf, alignment) where

import Data.Primitive.Internal.Packed
