-- | Making, classifying and catching the errors of input and output.
module System.IO.Error
  ( IOError, userError, mkIOError, annotateIOError, ioError, catchIOError, tryIOError, modifyIOError
    -- * Classifying
  , isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError, isEOFError
  , isIllegalOperation, isPermissionError, isUserError, isResourceVanishedError
    -- * Fields
  , ioeGetErrorType, ioeGetLocation, ioeGetErrorString, ioeGetHandle, ioeGetFileName
  , ioeSetErrorType, ioeSetLocation, ioeSetErrorString, ioeSetHandle, ioeSetFileName
    -- * Kinds
  , IOErrorType, alreadyExistsErrorType, doesNotExistErrorType, alreadyInUseErrorType, fullErrorType, eofErrorType
  , illegalOperationErrorType, permissionErrorType, userErrorType, resourceVanishedErrorType
  , isAlreadyExistsErrorType, isDoesNotExistErrorType, isAlreadyInUseErrorType, isFullErrorType, isEOFErrorType
  , isIllegalOperationErrorType, isPermissionErrorType, isUserErrorType, isResourceVanishedErrorType
  ) where

import Base.Core ((<|>))
import Base.Exception (catch)
import Base.Handle (Handle)
import Base.IOError

-- | An error of a kind, at a location.
mkIOError :: IOErrorType -> String -> Maybe Handle -> Maybe FilePath -> IOError
mkIOError kind location handle = IOError handle kind location "" Nothing

-- | Sets the location, and the handle and path that are given.
annotateIOError :: IOError -> String -> Maybe Handle -> Maybe FilePath -> IOError
annotateIOError e location handle path =
  e { ioe_location = location, ioe_handle = handle <|> ioe_handle e, ioe_filename = path <|> ioe_filename e }

-- | Catches only 'IOError'.
catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError = catch

-- | The action's result, or its 'IOError'.
tryIOError :: IO a -> IO (Either IOError a)
tryIOError action = fmap Right action `catch` (pure . Left)

-- | Changes any 'IOError' that the action raises.
modifyIOError :: (IOError -> IOError) -> IO a -> IO a
modifyIOError change action = action `catch` (ioError . change)

-- | Whether an error is of a kind.
isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError, isEOFError,
  isIllegalOperation, isPermissionError, isUserError, isResourceVanishedError :: IOError -> Bool
isAlreadyExistsError = isAlreadyExistsErrorType . ioe_type
isDoesNotExistError = isDoesNotExistErrorType . ioe_type
isAlreadyInUseError = isAlreadyInUseErrorType . ioe_type
isFullError = isFullErrorType . ioe_type
isEOFError = isEOFErrorType . ioe_type
isIllegalOperation = isIllegalOperationErrorType . ioe_type
isPermissionError = isPermissionErrorType . ioe_type
isUserError = isUserErrorType . ioe_type
isResourceVanishedError = isResourceVanishedErrorType . ioe_type

-- | The kind.
ioeGetErrorType :: IOError -> IOErrorType
ioeGetErrorType = ioe_type

-- | The operation that failed.
ioeGetLocation :: IOError -> String
ioeGetLocation = ioe_location

-- | The message of a user error, or else the name of the kind.
ioeGetErrorString :: IOError -> String
ioeGetErrorString e = if isUserError e then ioe_description e else show (ioe_type e)

-- | The handle, if there is one.
ioeGetHandle :: IOError -> Maybe Handle
ioeGetHandle = ioe_handle

-- | The path, if there is one.
ioeGetFileName :: IOError -> Maybe FilePath
ioeGetFileName = ioe_filename

-- | Replaces the kind.
ioeSetErrorType :: IOError -> IOErrorType -> IOError
ioeSetErrorType e kind = e { ioe_type = kind }

-- | Replaces the location, the description or the path.
ioeSetLocation, ioeSetErrorString, ioeSetFileName :: IOError -> String -> IOError
ioeSetLocation e location = e { ioe_location = location }
ioeSetErrorString e description = e { ioe_description = description }
ioeSetFileName e path = e { ioe_filename = Just path }

-- | Replaces the handle.
ioeSetHandle :: IOError -> Handle -> IOError
ioeSetHandle e handle = e { ioe_handle = Just handle }

-- | The kinds of error.
alreadyExistsErrorType, doesNotExistErrorType, alreadyInUseErrorType, fullErrorType, eofErrorType,
  illegalOperationErrorType, permissionErrorType, userErrorType, resourceVanishedErrorType :: IOErrorType
alreadyExistsErrorType = AlreadyExists
doesNotExistErrorType = NoSuchThing
alreadyInUseErrorType = ResourceBusy
fullErrorType = ResourceExhausted
eofErrorType = EOF
illegalOperationErrorType = IllegalOperation
permissionErrorType = PermissionDenied
userErrorType = UserError
resourceVanishedErrorType = ResourceVanished

-- | Tests for the kinds of error.
isAlreadyExistsErrorType, isDoesNotExistErrorType, isAlreadyInUseErrorType, isFullErrorType, isEOFErrorType,
  isIllegalOperationErrorType, isPermissionErrorType, isUserErrorType, isResourceVanishedErrorType
  :: IOErrorType -> Bool
isAlreadyExistsErrorType = (== AlreadyExists)
isDoesNotExistErrorType = (== NoSuchThing)
isAlreadyInUseErrorType = (== ResourceBusy)
isFullErrorType = (== ResourceExhausted)
isEOFErrorType = (== EOF)
isIllegalOperationErrorType = (== IllegalOperation)
isPermissionErrorType = (== PermissionDenied)
isUserErrorType = (== UserError)
isResourceVanishedErrorType = (== ResourceVanished)
