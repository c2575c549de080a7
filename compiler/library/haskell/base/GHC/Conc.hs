-- | Threads and transactions, with their constructors.
module GHC.Conc (module Base.Conc, STM (..), TVar (..), ThreadId (..)) where

import Base.Conc
import Base.Unboxed.Thread
