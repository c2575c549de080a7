-- | The system's clock, in the form in which it is read.
module Data.Time.Clock.System
  ( SystemTime (..), getSystemTime, systemEpochDay, truncateSystemTimeLeapSecond
  , systemToUTCTime, utcToSystemTime, systemToTAITime
  ) where

import Base.Primitive (systemRealTime)
import Control.DeepSeq
import Data.Int (Int64)
import Data.Time.Clock.TAI
import Data.Time.Internal.Clock
import Data.Time.Internal.Day
import Data.Word (Word32)

-- | The seconds since 1970 began, and the nanoseconds after them, which are 10^9 or more during a leap second.
data SystemTime = MkSystemTime {systemSeconds :: !Int64, systemNanoseconds :: !Word32}
  deriving (Eq, Ord, Show)

instance NFData SystemTime where
  rnf = rwhnf

billion :: Num a => a
billion = 1_000_000_000

-- | The present time.
getSystemTime :: IO SystemTime
getSystemTime = split <$> systemRealTime
  where split now = MkSystemTime (fromIntegral (now `div` billion)) (fromIntegral (now `mod` billion))

-- | Takes a time in a leap second for the start of the next second.
truncateSystemTimeLeapSecond :: SystemTime -> SystemTime
truncateSystemTimeLeapSecond time@(MkSystemTime seconds nanoseconds) =
  if nanoseconds >= billion then MkSystemTime (seconds + 1) 0 else time

fromParts :: Int64 -> Word32 -> DiffTime
fromParts seconds nanoseconds = fromIntegral seconds + picosecondsToDiffTime (1000 * toInteger nanoseconds)

-- | The same instant, with any leap second.
systemToUTCTime :: SystemTime -> UTCTime
systemToUTCTime (MkSystemTime seconds nanoseconds) =
  UTCTime (addDays (toInteger (seconds `div` 86400)) systemEpochDay) (fromParts (seconds `mod` 86400) nanoseconds)

-- | The same instant, with any leap second.
utcToSystemTime :: UTCTime -> SystemTime
utcToSystemTime (UTCTime day time) =
  MkSystemTime (fromInteger (midnight + seconds)) (fromInteger (nanoseconds - billion * seconds))
  where
    midnight = 86400 * diffDays day systemEpochDay
    nanoseconds = diffTimeToPicoseconds time `div` 1000
    seconds = min 86399 (nanoseconds `div` billion)

-- | The atomic time, if the clock keeps that.
systemToTAITime :: SystemTime -> AbsoluteTime
systemToTAITime (MkSystemTime seconds nanoseconds) =
  addAbsoluteTime (fromParts seconds nanoseconds) (taiNominalDayStart systemEpochDay)
