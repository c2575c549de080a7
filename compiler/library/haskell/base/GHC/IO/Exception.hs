-- | The constructors of the exceptions of input and output.
module GHC.IO.Exception (IOException (..), IOError, IOErrorType (..), ioError, userError, ExitCode (..)) where

import Base.IOError
