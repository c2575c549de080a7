-- | The environment. Unlike "System.Environment", this lets a variable be empty.
module System.Posix.Env
  ( getEnv, getEnvDefault, getEnvironment, getEnvironmentPrim, setEnvironment, putEnv, setEnv, unsetEnv, clearEnv
  ) where

import Base.Environment
import Base.Primitive (refWrite)
import Control.Monad (when)
import Data.Maybe (fromMaybe, isNothing)
import System.Environment (getEnvironment, lookupEnv, unsetEnv)

getEnv :: String -> IO (Maybe String)
getEnv = lookupEnv

-- | A variable's value, or the one given.
getEnvDefault :: String -> String -> IO String
getEnvDefault name fallback = fromMaybe fallback <$> lookupEnv name

-- | Each variable as @name=value@.
getEnvironmentPrim :: IO [String]
getEnvironmentPrim = map (\(name, value) -> name ++ '=' : value) <$> getEnvironment

-- | Replaces all the variables.
setEnvironment :: [(String, String)] -> IO ()
setEnvironment entries = clearEnv >> mapM_ (\(name, value) -> setEnv name value True) entries

-- | Takes @name=value@. A name alone removes the variable.
putEnv :: String -> IO ()
putEnv entry = case break (== '=') entry of
  (name, _ : value) -> replaceVariable "putenv" name (Just value)
  (name, []) -> replaceVariable "putenv" name Nothing

-- | The flag says whether to replace a value that is there.
setEnv :: String -> String -> Bool -> IO ()
setEnv name value overwrites = do
  isNew <- isNothing <$> lookupEnv name
  when (overwrites || isNew) (replaceVariable "setenv" name (Just value))

clearEnv :: IO ()
clearEnv = refWrite variables []
