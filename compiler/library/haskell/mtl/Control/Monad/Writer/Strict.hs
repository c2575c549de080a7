-- | Actions that produce output, whose steps run in order, with their class.
module Control.Monad.Writer.Strict
  ( WriterT (..), Writer, runWriter, execWriter, execWriterT, mapWriter, mapWriterT
  , module Exports
  ) where

import Control.Monad as Exports
import Control.Monad.Fix as Exports
import Control.Monad.Trans as Exports
import Control.Monad.Trans.Writer.Strict
import Control.Monad.Writer.Class as Exports
import Data.Monoid as Exports
