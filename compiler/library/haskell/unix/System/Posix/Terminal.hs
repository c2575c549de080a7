-- | Telling terminals from other streams.
module System.Posix.Terminal (queryTerminal) where

import Base.Os (orElse)
import Base.Primitive (streamIsTerminal)
import System.Posix.Types

queryTerminal :: Fd -> IO Bool
queryTerminal descriptor = streamIsTerminal (fromIntegral descriptor) `orElse` False
