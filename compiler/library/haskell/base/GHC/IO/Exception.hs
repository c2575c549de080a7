-- | The constructors of the exceptions of input and output.
module GHC.IO.Exception
  ( IOException (..), IOError, IOErrorType (..), ioError, userError, ExitCode (..), FixIOException (..)
  ) where

import Base.IOError
