-- | Actions that read and write a state, whose steps run in order, with their class.
module Control.Monad.State.Strict
  ( StateT (..), State, runState, evalState, execState, evalStateT, execStateT
  , mapState, mapStateT, withState, withStateT
  , module Exports
  ) where

import Control.Monad as Exports
import Control.Monad.Fix as Exports
import Control.Monad.State.Class as Exports
import Control.Monad.Trans as Exports
import Control.Monad.Trans.State.Strict
