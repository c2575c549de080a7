-- | The descriptors of the standard streams.
module System.Posix.IO (stdInput, stdOutput, stdError) where

import System.Posix.Types

stdInput, stdOutput, stdError :: Fd
stdInput = 0
stdOutput = 1
stdError = 2
