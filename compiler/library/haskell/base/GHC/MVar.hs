-- | The basic operations on an 'MVar'.
module GHC.MVar
  ( MVar (..), newMVar, newEmptyMVar, takeMVar, readMVar, putMVar, tryTakeMVar, tryPutMVar, tryReadMVar, isEmptyMVar
  , addMVarFinalizer
  ) where

import Base.Unboxed.Thread
import Control.Concurrent.MVar
