-- | Weak references.
module GHC.Weak (Weak (..), mkWeak, deRefWeak, finalize) where

import Base.Unboxed.Thread
import Base.Weak
