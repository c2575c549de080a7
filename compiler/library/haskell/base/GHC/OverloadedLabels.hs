{-# LANGUAGE AllowAmbiguousTypes #-}

-- | The meaning of @#name@.
module GHC.OverloadedLabels (IsLabel (..)) where

import Base.Literals (Symbol)

-- | The label @#x@ can stand for a value of type @a@.
class IsLabel (x :: Symbol) a where
  fromLabel :: a
