{-# LANGUAGE DerivingStrategies #-}

-- | Pointers that C may not write through.
module Foreign.C.ConstPtr (ConstPtr (..)) where

import Foreign.Ptr
import Foreign.Storable

newtype ConstPtr a = ConstPtr { unConstPtr :: Ptr a }
  deriving newtype (Eq, Ord, Storable)

instance Show (ConstPtr a) where
  showsPrec precedence (ConstPtr pointer) = showParen (precedence > 10) (showString "ConstPtr " . shows pointer)
