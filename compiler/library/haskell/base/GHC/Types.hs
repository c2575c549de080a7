{-# LANGUAGE MagicHash #-}

-- | The basic types, with the constructors that GHC gives them.
module GHC.Types
  ( Bool (..), Char (..), Int (..), Word (..), Float (..), Double (..), Ordering (..), IO (..), isTrue#, SPEC (..)
  , Nat, Symbol, Any, Coercible, Type, Constraint, TYPE, RuntimeRep (..), VecCount (..), VecElem (..)
  , Multiplicity (..)
  ) where

import Base.Core (Coercible, Constraint, Type)
import Base.Literals (Nat, Symbol)
import Base.Representation
import Base.Unboxed


-- | A hint to GHC's optimizer, as an argument of a loop.
data SPEC = SPEC | SPEC2

-- | How often a function may use its argument, which gmc does not check.
data Multiplicity = One | Many
