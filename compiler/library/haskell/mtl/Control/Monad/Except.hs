-- | Actions that may fail with an error, with their class.
module Control.Monad.Except
  ( ExceptT (..), Except, runExcept, runExceptT, mapExcept, mapExceptT, withExcept, withExceptT
  , module Exports
  ) where

import Control.Monad as Exports
import Control.Monad.Error.Class as Exports hiding (Error (..))
import Control.Monad.Fix as Exports
import Control.Monad.Trans as Exports
import Control.Monad.Trans.Except
