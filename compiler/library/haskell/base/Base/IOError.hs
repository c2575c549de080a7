{-# LANGUAGE NoImplicitPrelude #-}

-- | The exceptions of input and output, and the one that ends a program.
module Base.IOError
  ( IOException (..), IOError, IOErrorType (..), ioError, userError, plainIOError, ExitCode (..)
  , FixIOException (..)
  ) where

import Base.Core
import Base.Exception
import Base.Handle.Types
import Base.Read
import Base.Show

-- | A failure of input or output.
data IOException = IOError
  { ioe_handle :: Maybe Handle
  , ioe_type :: IOErrorType
  , ioe_location :: String
  , ioe_description :: String
  , ioe_errno :: Maybe Int -- ^ Only where a program has given one: see "GHC.IO.Exception".
  , ioe_filename :: Maybe FilePath
  }
  deriving Eq

-- | The Report's name for 'IOException'.
type IOError = IOException

instance Show IOException where
  show (IOError handle kind location description _ path) =
    subject ++ prefix location ++ show kind ++ detail description
    where
      subject = maybe (maybe "" (prefix . show) handle) (++ ": ") path
      prefix [] = []
      prefix text = text ++ ": "
      detail [] = []
      detail text = " (" ++ text ++ ")"

instance Exception IOException

-- | The kinds of 'IOException'.
data IOErrorType
  = AlreadyExists | NoSuchThing | ResourceBusy | ResourceExhausted | EOF | IllegalOperation | PermissionDenied
  | UserError | UnsatisfiedConstraints | SystemError | ProtocolError | OtherError | InvalidArgument
  | InappropriateType | HardwareFault | UnsupportedOperation | TimeExpired | ResourceVanished | Interrupted
  deriving Eq

instance Show IOErrorType where
  show kind = case kind of
    AlreadyExists -> "already exists"
    NoSuchThing -> "does not exist"
    ResourceBusy -> "resource busy"
    ResourceExhausted -> "resource exhausted"
    EOF -> "end of file"
    IllegalOperation -> "illegal operation"
    PermissionDenied -> "permission denied"
    UserError -> "user error"
    UnsatisfiedConstraints -> "unsatisfied constraints"
    SystemError -> "system error"
    ProtocolError -> "protocol error"
    OtherError -> "failed"
    InvalidArgument -> "invalid argument"
    InappropriateType -> "inappropriate type"
    HardwareFault -> "hardware fault"
    UnsupportedOperation -> "unsupported operation"
    TimeExpired -> "timeout"
    ResourceVanished -> "resource vanished"
    Interrupted -> "interrupted"

-- | Raises an 'IOError'.
ioError :: IOError -> IO a
ioError = throwIO

-- | The error that 'fail' raises in 'IO'.
userError :: String -> IOError
userError = plainIOError UserError

-- | An error of a kind, with a description, and as yet without a place.
plainIOError :: IOErrorType -> String -> IOError
plainIOError kind description = IOError Nothing kind "" description Nothing Nothing

instance MonadFail IO where
  fail message = ioError (userError message)

instance Alternative IO where
  empty = fail "mzero"
  first <|> second = first `catch` \(_ :: IOError) -> second

instance MonadPlus IO

-- | The action given to @fixIO@ needed its own result.
data FixIOException = FixIOException

instance Show FixIOException where
  show FixIOException = "cyclic evaluation in fixIO"

instance Exception FixIOException

-- | How a program ends.
data ExitCode = ExitSuccess | ExitFailure Int
  deriving (Eq, Ord, Read, Show)

instance Exception ExitCode
