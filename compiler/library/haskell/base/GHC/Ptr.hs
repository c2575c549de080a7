-- | "Foreign.Ptr", with the constructor.
module GHC.Ptr (module Foreign.Ptr, Ptr (..)) where

import Base.Unboxed (Ptr (..))
import Foreign.Ptr
