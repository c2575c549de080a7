-- | Mutable cells in 'ST', with their constructor.
module GHC.STRef (STRef (..), newSTRef, readSTRef, writeSTRef) where

import Base.Unboxed (STRef (..))
import Data.STRef
