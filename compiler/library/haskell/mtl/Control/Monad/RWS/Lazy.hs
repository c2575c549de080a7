-- | Actions with an environment, output and a state, whose steps run only as far as their results are needed.
module Control.Monad.RWS.Lazy
  ( RWST (..), RWS, rws, runRWS, evalRWS, execRWS, evalRWST, execRWST, mapRWS, mapRWST, withRWS, withRWST
  , module Exports
  ) where

import Control.Monad as Exports
import Control.Monad.Fix as Exports
import Control.Monad.RWS.Class as Exports
import Control.Monad.Trans as Exports
import Control.Monad.Trans.RWS.Lazy
import Data.Monoid as Exports
