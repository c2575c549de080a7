-- | Generic programming: any value as a constructor and its children.
module Data.Data
  ( Data (..), fromConstr, fromConstrB, fromConstrM, module Base.Data.Constr, module Data.Typeable
  ) where

import Base.Data
import Base.Data.Constr
import Base.Data.Packages ()
import Data.Typeable
