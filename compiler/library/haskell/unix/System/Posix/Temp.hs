-- | New files and folders that only their owner can use.
module System.Posix.Temp (mkstemp, mkstemps, mkdtemp) where

import Base.Handle (newHandle)
import Base.Os
import Base.OsString
import System.IO

-- | Makes a file whose path starts like this, and opens it to read and write.
mkstemp :: String -> IO (FilePath, Handle)
mkstemp prefix = newFile "mkstemp" prefix ""

-- | The same, given also how its path ends.
mkstemps :: String -> String -> IO (FilePath, Handle)
mkstemps = newFile "mkstemps"

newFile :: String -> String -> String -> IO (FilePath, Handle)
newFile operation prefix suffix = named operation $ withFreshPath prefix suffix $ \path ->
  fileCreate (packOs path) 0o600 >>= newHandle path ReadWriteMode True

-- | Makes a folder whose path starts like this.
mkdtemp :: String -> IO FilePath
mkdtemp prefix = named "mkdtemp" (fst <$> withFreshPath prefix "" (\path -> fileMakeFolder (packOs path) 0o700))
