-- | Time as the seconds since 1970 began, not counting leap seconds.
module Data.Time.Clock.POSIX
  ( POSIXTime, posixDayLength, posixSecondsToUTCTime, utcTimeToPOSIXSeconds, getPOSIXTime, getCurrentTime
  , systemToPOSIXTime
  ) where

import Data.Time.Clock ()
import Data.Time.Clock.System
import Data.Time.Internal.Clock

-- | The POSIX time of a reading of the system's clock.
systemToPOSIXTime :: SystemTime -> POSIXTime
systemToPOSIXTime (MkSystemTime seconds nanoseconds) = fromIntegral seconds + fromIntegral nanoseconds * 1e-9
