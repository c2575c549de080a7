-- | Actions with an environment, output and a state, whose steps run in order, with their class.
module Control.Monad.RWS.Strict
  ( RWST (..), RWS, rws, runRWS, evalRWS, execRWS, evalRWST, execRWST, mapRWS, mapRWST, withRWS, withRWST
  , module Exports
  ) where

import Control.Monad as Exports
import Control.Monad.Fix as Exports
import Control.Monad.RWS.Class as Exports
import Control.Monad.Trans as Exports
import Control.Monad.Trans.RWS.Strict
import Data.Monoid as Exports
