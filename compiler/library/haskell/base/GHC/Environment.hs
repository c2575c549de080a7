-- | The command line.
module GHC.Environment (getFullArgs) where

import System.Environment (getArgs)

-- | 'getArgs', since none is taken by the machine.
getFullArgs :: IO [String]
getFullArgs = getArgs
