-- | The clock, in whole seconds.
module System.Posix.Time (epochTime) where

import Data.Time.Clock.POSIX (getPOSIXTime)
import System.Posix.Types

epochTime :: IO EpochTime
epochTime = fromInteger . floor <$> getPOSIXTime
