-- | Actions that read an environment, with their class.
module Control.Monad.Reader
  ( ReaderT (..), Reader, runReader, mapReader, mapReaderT, withReader, withReaderT
  , module Exports
  ) where

import Control.Monad as Exports
import Control.Monad.Fix as Exports
import Control.Monad.Reader.Class as Exports
import Control.Monad.Trans as Exports
import Control.Monad.Trans.Reader
