-- | What Linux's numbers for errors mean, and C's variable for the last one.
module Base.Errno (readErrno, writeErrno, describeErrno, kindOfErrno, failure, failureParts) where

import Base.Handle.Types (Handle)
import Base.IOError
import Base.Primitive
import Control.Applicative ((<|>))
import Data.List (elemIndex)

errno :: Ref Int
{-# NOINLINE errno #-}
errno = unsafePerformIO (refNew 0)

readErrno :: IO Int
readErrno = refRead errno

writeErrno :: Int -> IO ()
writeErrno = refWrite errno

-- | The system's words for a number.
describeErrno :: Int -> String
describeErrno number = case drop number descriptions of
  description : _ | number >= 0, not (null description) -> description
  _ -> "Unknown error " ++ show number

-- | An exception by its fields.
failure :: Integral n => Maybe Handle -> IOErrorType -> String -> String -> Maybe n -> Maybe FilePath -> IOException
failure handle kind location description = IOError handle kind location description . fmap fromIntegral

-- | The fields of an exception. The machine reports a failure in the system's words, from which its number follows.
failureParts :: Num n => IOException -> (Maybe Handle, IOErrorType, String, String, Maybe n, Maybe FilePath)
failureParts (IOError handle kind location description number path) =
  (handle, kind, location, description, fromIntegral <$> (number <|> described), path)
  where described = if null description then Nothing else elemIndex description descriptions

-- | The kind of exception for a number.
kindOfErrno :: Int -> IOErrorType
kindOfErrno number = head ([kind | (kind, numbers) <- kinds, number `elem` numbers] ++ [OtherError])

kinds :: [(IOErrorType, [Int])]
kinds =
  [ (PermissionDenied, [1, 13, 27, 30, 122]), (NoSuchThing, [2, 3, 6, 10, 42, 61, 64, 101, 111, 112, 113])
  , (Interrupted, [4]), (HardwareFault, [5])
  , (ResourceExhausted, [7, 11, 12, 23, 24, 28, 31, 37, 63, 87, 90, 105, 109])
  , (InvalidArgument, [8, 9, 15, 22, 33, 36, 40, 60, 84, 88, 89, 107]), (ResourceBusy, [16, 26, 35, 98])
  , (AlreadyExists, [17, 106, 114, 115]), (UnsupportedOperation, [18, 19, 29, 34, 38, 72, 92, 94, 95, 96, 97, 99])
  , (InappropriateType, [20, 21, 74]), (IllegalOperation, [25, 66, 108])
  , (ResourceVanished, [32, 43, 67, 70, 78, 100, 102, 104, 116]), (UnsatisfiedConstraints, [39, 69])
  , (TimeExpired, [62, 110]), (ProtocolError, [71, 91, 93])
  ]

descriptions :: [String]
descriptions =
  [ "Success", "Operation not permitted", "No such file or directory", "No such process", "Interrupted system call"
  , "Input/output error", "No such device or address", "Argument list too long", "Exec format error"
  , "Bad file descriptor", "No child processes", "Resource temporarily unavailable", "Cannot allocate memory"
  , "Permission denied", "Bad address", "Block device required", "Device or resource busy", "File exists"
  , "Invalid cross-device link", "No such device", "Not a directory", "Is a directory", "Invalid argument"
  , "Too many open files in system", "Too many open files", "Inappropriate ioctl for device", "Text file busy"
  , "File too large", "No space left on device", "Illegal seek", "Read-only file system", "Too many links"
  , "Broken pipe", "Numerical argument out of domain", "Numerical result out of range", "Resource deadlock avoided"
  , "File name too long", "No locks available", "Function not implemented", "Directory not empty"
  , "Too many levels of symbolic links", "", "No message of desired type", "Identifier removed"
  , "Channel number out of range", "Level 2 not synchronized", "Level 3 halted", "Level 3 reset"
  , "Link number out of range", "Protocol driver not attached", "No CSI structure available", "Level 2 halted"
  , "Invalid exchange", "Invalid request descriptor", "Exchange full", "No anode", "Invalid request code"
  , "Invalid slot", "", "Bad font file format", "Device not a stream", "No data available", "Timer expired"
  , "Out of streams resources", "Machine is not on the network", "Package not installed", "Object is remote"
  , "Link has been severed", "Advertise error", "Srmount error", "Communication error on send", "Protocol error"
  , "Multihop attempted", "RFS specific error", "Bad message", "Value too large for defined data type"
  , "Name not unique on network", "File descriptor in bad state", "Remote address changed"
  , "Can not access a needed shared library", "Accessing a corrupted shared library"
  , ".lib section in a.out corrupted", "Attempting to link in too many shared libraries"
  , "Cannot exec a shared library directly", "Invalid or incomplete multibyte or wide character"
  , "Interrupted system call should be restarted", "Streams pipe error", "Too many users"
  , "Socket operation on non-socket", "Destination address required", "Message too long"
  , "Protocol wrong type for socket", "Protocol not available", "Protocol not supported", "Socket type not supported"
  , "Operation not supported", "Protocol family not supported", "Address family not supported by protocol"
  , "Address already in use", "Cannot assign requested address", "Network is down", "Network is unreachable"
  , "Network dropped connection on reset", "Software caused connection abort", "Connection reset by peer"
  , "No buffer space available", "Transport endpoint is already connected", "Transport endpoint is not connected"
  , "Cannot send after transport endpoint shutdown", "Too many references: cannot splice", "Connection timed out"
  , "Connection refused", "Host is down", "No route to host", "Operation already in progress"
  , "Operation now in progress", "Stale file handle", "Structure needs cleaning", "Not a XENIX named type file"
  , "No XENIX semaphores available", "Is a named type file", "Remote I/O error", "Disk quota exceeded"
  , "No medium found", "Wrong medium type", "Operation canceled", "Required key not available", "Key has expired"
  , "Key has been revoked", "Key was rejected by service", "Owner died", "State not recoverable"
  , "Operation not possible due to RF-kill", "Memory page has hardware error"
  ]
