-- | The environment, in which a variable may be empty.
module System.Environment.Blank
  ( getArgs, getProgName, withArgs, withProgName, getExecutablePath, getEnvironment
  , getEnv, getEnvDefault, setEnv, unsetEnv
  ) where

import Base.Environment (replaceVariable)
import Control.Monad (when)
import Data.Maybe (fromMaybe, isNothing)
import System.Environment hiding (getEnv, setEnv)

getEnv :: String -> IO (Maybe String)
getEnv = lookupEnv

getEnvDefault :: String -> String -> IO String
getEnvDefault variable fallback = fromMaybe fallback <$> getEnv variable

-- | Sets a variable. One that has a value keeps it, unless the flag says to overwrite.
setEnv :: String -> String -> Bool -> IO ()
setEnv variable value overwrites = getEnv variable >>= \old ->
  when (overwrites || isNothing old) (replaceVariable "setEnv" variable (Just value))
