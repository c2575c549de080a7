-- | The primitives for files, terminals and processes, and what the packages that are built on them share.
module Base.Os where

import Base.Exception (catch, rethrowing)
import Base.Handle (labelledWithPath)
import Base.IOError
import Base.OsString
import Base.Primitive
import Base.Types (Bytes)

foreign import prim "system.executable" systemExecutable :: IO Bytes
foreign import prim "system.identity" systemIdentity :: Int -> IO Int

foreign import prim "file.kind" fileKind :: Bytes -> IO Int
foreign import prim "file.remove" fileRemove :: Bytes -> IO ()
foreign import prim "file.create" fileCreate :: Bytes -> Int -> IO Int
foreign import prim "file.status" fileStatus :: Bytes -> Int -> IO Status
foreign import prim "file.access" fileCheckAccess :: Bytes -> Int -> IO ()
foreign import prim "file.list" fileList :: Bytes -> IO Bytes
foreign import prim "file.makeFolder" fileMakeFolder :: Bytes -> Int -> IO ()
foreign import prim "file.removeFolder" fileRemoveFolder :: Bytes -> IO ()
foreign import prim "file.enterFolder" fileEnterFolder :: Bytes -> IO ()
foreign import prim "file.rename" fileRename :: Bytes -> Bytes -> IO ()
foreign import prim "file.link" fileLink :: Bytes -> Bytes -> Int -> IO ()
foreign import prim "file.readLink" fileReadLink :: Bytes -> IO Bytes
foreign import prim "file.resolve" fileResolve :: Bytes -> IO Bytes
foreign import prim "file.setPermissions" fileSetPermissions :: Bytes -> Int -> IO ()
foreign import prim "file.setOwner" fileSetOwner :: Bytes -> Int -> Int -> IO ()
foreign import prim "file.setTimes" fileSetTimes :: Bytes -> Int -> Int -> IO ()

foreign import prim "stream.poll" streamPoll :: Bytes -> Int -> IO Int
foreign import prim "stream.status" streamStatus :: Int -> IO Status
foreign import prim "stream.duplicate" streamDuplicate :: Int -> Int -> IO Int

foreign import prim "terminal.get" terminalGet :: Int -> Int -> IO Int
foreign import prim "terminal.set" terminalSet :: Int -> Int -> Int -> IO ()

foreign import prim "process.pipe" processPipe :: IO Int
foreign import prim "process.spawn" processSpawn :: Bytes -> Bytes -> Bytes -> Bytes -> Bytes -> IO Int
foreign import prim "process.wait" processWait :: Int -> Int -> IO Int
foreign import prim "process.signal" processSignal :: Int -> Int -> IO ()

-- | Runs the named operation on a path.
onPath :: String -> FilePath -> (Bytes -> IO a) -> IO a
onPath operation path use = labelledWithPath operation path (use (packOs path))

-- | Adds an operation to any 'IOError' that the action raises.
named :: String -> IO a -> IO a
named operation action = action `rethrowing` \failure -> ioError failure { ioe_location = operation }

-- | The action's result, or the given one after an 'IOError'.
orElse :: IO a -> a -> IO a
orElse action fallback = action `catch` \(_ :: IOError) -> pure fallback

-- | For the named operation, one of the ids of @system.identity@.
identity :: Num id => String -> Int -> IO id
identity operation index = fromIntegral <$> named operation (systemIdentity index)

-- | Whether the process may read (4), write (2) and execute (1) a file, as far as the bits ask.
mayAccess :: Bytes -> Int -> IO Bool
mayAccess path bits = (True <$ fileCheckAccess path bits) `catch` \failure ->
  if ioe_type failure `elem` [PermissionDenied, ResourceBusy] then pure False else ioError failure

-- | Tries paths that start and end like this, until the action that makes something there finds one unused.
withFreshPath :: String -> String -> (FilePath -> IO a) -> IO (FilePath, a)
withFreshPath start end make = do
  process <- systemIdentity 0 `orElse` 0
  count <- refRead freshPaths
  refWrite freshPaths $! count + 1
  let path = concat [start, show process, "-", show count, end]
  ((,) path <$> make path) `catch` \failure ->
    if ioe_type failure == AlreadyExists then withFreshPath start end make else ioError failure

-- | How many of those have been tried.
freshPaths :: Ref Int
{-# NOINLINE freshPaths #-}
freshPaths = unsafePerformIO (refNew 0)

-- | Numbers in 64 bits each.
packWords :: [Int] -> IO Bytes
packWords numbers = do
  bytes <- bytesNew (8 * length numbers)
  bytes <$ sequence_ (zipWith (bytesWrite64 bytes) [0 ..] numbers)

-- | What to wait for: input on a stream, or room for at least 'pipeBytes' of output.
data Awaited = ToRead !Int | ToWrite !Int

-- | Waits so many microseconds, or for ever if that is negative, and gives the index of one that is ready.
awaitAny :: Int -> [Awaited] -> IO (Maybe Int)
awaitAny microseconds awaited = do
  deadline <- if microseconds < 0 then pure (-1) else deadlineAfter microseconds
  index <- packWords (map number awaited) >>= (`streamPoll` deadline)
  pure (if index < 0 then Nothing else Just index)
  where
    number (ToRead stream) = 2 * stream
    number (ToWrite stream) = 2 * stream + 1

-- | The machine's time after so many microseconds, or the last that it can tell.
deadlineAfter :: Int -> IO Int
deadlineAfter microseconds = do
  now <- systemWallTime
  pure $! now + 1000 * max 0 (min microseconds ((maxBound - now) `quot` 1000))

-- | What a pipe that has room takes without waiting, on every system.
pipeBytes :: Int
pipeBytes = 512

-- | The settings of a terminal, as the machine numbers them.
echoes, gathersLines, makesSignals, columns :: Int
echoes = 0
gathersLines = 1
makesSignals = 2
columns = 3

-- | What the system knows of a file.
newtype Status = Status Bytes

-- | The numbers in a 'Status', in their order. A time is followed by its nanoseconds.
data Field
  = Device | Inode | Mode | Links | User | Group | SpecialDevice | Size
  | Accessed | AccessedNanos | Modified | ModifiedNanos | Changed | ChangedNanos
  deriving Enum

field :: Field -> Status -> Int
field name (Status bytes) = bytesIndex64 bytes (fromEnum name)

-- | One of the three times, in nanoseconds since 1970.
nanoseconds :: Field -> Status -> Integer
nanoseconds name status = toInteger (field name status) * 1000000000 + toInteger (field (succ name) status)

-- | Sets the times of access and modification that are given, in nanoseconds. Only the years 1678 to 2261 fit.
changeTimes :: Maybe Integer -> Maybe Integer -> Bytes -> IO ()
changeTimes access modification path
  | any (any (\time -> abs time > toInteger (maxBound :: Int))) [access, modification] =
      ioError (plainIOError InvalidArgument "the time is out of range")
  | otherwise = fileSetTimes path (maybe minBound fromInteger access) (maybe minBound fromInteger modification)

-- | The bits of the mode that tell the kind of a file.
kindBits :: Status -> Int
kindBits status = intAnd (field Mode status) 0o170000

isRegular, isFolder, isLink :: Status -> Bool
isRegular status = kindBits status == 0o100000
isFolder status = kindBits status == 0o040000
isLink status = kindBits status == 0o120000
