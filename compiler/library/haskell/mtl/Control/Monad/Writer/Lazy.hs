-- | Actions that produce output, whose steps run only as far as their results are needed, with their class.
module Control.Monad.Writer.Lazy
  ( WriterT (..), Writer, runWriter, execWriter, execWriterT, mapWriter, mapWriterT
  , module Exports
  ) where

import Control.Monad as Exports
import Control.Monad.Fix as Exports
import Control.Monad.Trans as Exports
import Control.Monad.Trans.Writer.Lazy
import Control.Monad.Writer.Class as Exports
import Data.Monoid as Exports
