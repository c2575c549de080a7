-- | The oldest way to run a command.
module System.Cmd (system, rawSystem) where

import System.Process
