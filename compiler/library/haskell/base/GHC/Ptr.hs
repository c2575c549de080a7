{-# LANGUAGE MagicHash #-}

-- | "Foreign.Ptr", with the constructor.
module GHC.Ptr (module Foreign.Ptr, Ptr (..), FunPtr (FunPtr)) where

import Base.Unboxed (Addr#, Ptr (..))
import Foreign.Ptr

foreign import box FunPtr :: Addr# -> FunPtr a
