-- | The program's arguments and environment variables.
module System.Environment
  ( getArgs, getProgName, withArgs, withProgName, getExecutablePath
  , getEnv, lookupEnv, setEnv, unsetEnv, getEnvironment, executablePath
  ) where

import Base.Environment
import Base.Exception (finally)
import Base.IOError
import Base.Os (named, systemExecutable)
import Base.OsString
import Base.Primitive

arguments :: Ref [String]
{-# NOINLINE arguments #-}
arguments = unsafePerformIO $ do
  count <- programArgumentCount
  refNew =<< mapM (fmap unpackOs . programArgument) [1 .. count - 1]

name :: Ref String
{-# NOINLINE name #-}
name = unsafePerformIO (refNew . unpackOs =<< programArgument 0)

-- | The arguments, without the program's name.
getArgs :: IO [String]
getArgs = refRead arguments

-- | The program's name, without its folder.
getProgName :: IO String
getProgName = reverse . takeWhile (/= '/') . reverse <$> refRead name

-- | Runs an action that sees other arguments.
withArgs :: [String] -> IO a -> IO a
withArgs = temporarily arguments

-- | Runs an action that sees another name.
withProgName :: String -> IO a -> IO a
withProgName = temporarily name

temporarily :: Ref value -> value -> IO a -> IO a
temporarily cell new action = do
  old <- refRead cell
  refWrite cell new
  action `finally` refWrite cell old

-- | Every variable, with its value.
getEnvironment :: IO [(String, String)]
getEnvironment = refRead variables

-- | A variable's value, if it has one.
lookupEnv :: String -> IO (Maybe String)
lookupEnv variable = lookup variable <$> getEnvironment

-- | A variable's value, which it must have.
getEnv :: String -> IO String
getEnv variable = lookupEnv variable >>= maybe missing pure
  where missing = ioError (IOError Nothing NoSuchThing "getEnv" "no environment variable" Nothing (Just variable))

-- | Gives a variable a value. An empty value removes it.
setEnv :: String -> String -> IO ()
setEnv variable value = replaceVariable "setEnv" variable (if null value then Nothing else Just value)

-- | Removes a variable.
unsetEnv :: String -> IO ()
unsetEnv variable = replaceVariable "unsetEnv" variable Nothing

-- | The absolute path of the executable that runs the program.
getExecutablePath :: IO FilePath
getExecutablePath = unpackOs <$> named "getExecutablePath" systemExecutable

-- | 'getExecutablePath', in the form for systems that may not know it.
executablePath :: Maybe (IO (Maybe FilePath))
executablePath = Just (Just <$> getExecutablePath)
