{-# LANGUAGE DerivingStrategies #-}

-- | Lengths of time, and instants in UTC.
module Data.Time.Internal.Clock where

import Base.Primitive (systemRealTime)
import Control.DeepSeq
import Data.Fixed
import Data.Time.Internal.Day

-- | A length of time as a clock measures it. As a number, it counts seconds.
newtype DiffTime = DiffTime Pico
  deriving newtype (Eq, Ord, Enum, Num, Real, Fractional, RealFrac, NFData)

instance Show DiffTime where
  show (DiffTime seconds) = showFixed True seconds ++ "s"

-- | A length of time that ignores leap seconds. As a number, it counts seconds.
newtype NominalDiffTime = NominalDiffTime DiffTime
  deriving newtype (Eq, Ord, Enum, Num, Real, Fractional, RealFrac, NFData, Show)

-- | So many seconds, or picoseconds.
secondsToDiffTime, picosecondsToDiffTime :: Integer -> DiffTime
secondsToDiffTime = fromInteger
picosecondsToDiffTime = DiffTime . MkFixed

-- | The number of picoseconds.
diffTimeToPicoseconds :: DiffTime -> Integer
diffTimeToPicoseconds (DiffTime (MkFixed picoseconds)) = picoseconds

-- | So many seconds.
secondsToNominalDiffTime :: Pico -> NominalDiffTime
secondsToNominalDiffTime = NominalDiffTime . DiffTime

-- | The number of seconds.
nominalDiffTimeToSeconds :: NominalDiffTime -> Pico
nominalDiffTimeToSeconds (NominalDiffTime (DiffTime seconds)) = seconds

-- | A day without a leap second.
nominalDay, posixDayLength :: NominalDiffTime
nominalDay = 86400
posixDayLength = nominalDay

-- | The whole units of so many seconds in a time, rounded down, and the rest.
wholeUnits :: Integer -> Pico -> (Integer, Pico)
wholeUnits unit (MkFixed picoseconds) = MkFixed <$> picoseconds `divMod` (unit * 1_000_000_000_000)

-- | An instant: a day, and the time since its midnight, which is 86400s or more during a leap second.
data UTCTime = UTCTime {utctDay :: Day, utctDayTime :: DiffTime}
  deriving (Eq, Ord)

instance NFData UTCTime where
  rnf (UTCTime day time) = rnf (day, time)

-- | Time by the rotation of the Earth, in days since 17 November 1858.
newtype UniversalTime = ModJulianDate {getModJulianDate :: Rational}
  deriving newtype (Eq, Ord, NFData)

-- | The nominal time since 1970 began.
type POSIXTime = NominalDiffTime

-- | 1 January 1970.
systemEpochDay :: Day
systemEpochDay = ModifiedJulianDay 40587

-- | The instant with this POSIX time.
posixSecondsToUTCTime :: POSIXTime -> UTCTime
posixSecondsToUTCTime time = UTCTime (addDays days systemEpochDay) (DiffTime rest)
  where (days, rest) = wholeUnits 86400 (nominalDiffTimeToSeconds time)

-- | The POSIX time of an instant. It stands still during a leap second.
utcTimeToPOSIXSeconds :: UTCTime -> POSIXTime
utcTimeToPOSIXSeconds (UTCTime day time) =
  NominalDiffTime (fromInteger (86400 * diffDays day systemEpochDay) + min 86400 time)

-- | The instant that is so much later.
addUTCTime :: NominalDiffTime -> UTCTime -> UTCTime
addUTCTime delay start = posixSecondsToUTCTime (utcTimeToPOSIXSeconds start + delay)

-- | How much later the first instant is than the second.
diffUTCTime :: UTCTime -> UTCTime -> NominalDiffTime
diffUTCTime later earlier = utcTimeToPOSIXSeconds later - utcTimeToPOSIXSeconds earlier

-- | The present POSIX time.
getPOSIXTime :: IO POSIXTime
getPOSIXTime = NominalDiffTime . picosecondsToDiffTime . (1000 *) . toInteger <$> systemRealTime

-- | The present instant.
getCurrentTime :: IO UTCTime
getCurrentTime = posixSecondsToUTCTime <$> getPOSIXTime

-- | The step of the system's clock.
getTime_resolution :: DiffTime
getTime_resolution = 1e-9
