{-# LANGUAGE DataKinds, TypeFamilies #-}

-- | Custom type errors.
module GHC.TypeError (TypeError, ErrorMessage (..), Assert) where

import Base.Literals
import Data.Kind (Constraint)

-- | Holds if the condition does, and is otherwise the given error.
type family Assert (condition :: Bool) (failure :: Constraint) :: Constraint where
  Assert 'True _ = ()
  Assert _ failure = failure
