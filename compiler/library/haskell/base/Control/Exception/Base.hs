-- | "Control.Exception", and one more exception.
module Control.Exception.Base (module Control.Exception, FixIOException (..)) where

import Base.IOError (FixIOException (..))
import Control.Exception
