{-# LANGUAGE DerivingStrategies #-}

-- | Atomic time, which has no leap seconds.
module Data.Time.Clock.TAI
  ( AbsoluteTime, taiEpoch, taiNominalDayStart, addAbsoluteTime, diffAbsoluteTime
  , LeapSecondMap, utcDayLength, utcToTAITime, taiToUTCTime, taiClock
  ) where

import Control.DeepSeq
import Data.Time.Internal.Clock
import Data.Time.Internal.Day
import Data.Time.Internal.Local

-- | An instant, by atomic clocks.
newtype AbsoluteTime = SinceEpoch DiffTime
  deriving newtype (Eq, Ord, NFData)

instance Show AbsoluteTime where
  show instant = show (utcToLocalTime utc (asIfUTC instant)) ++ " TAI"

-- | The day and the time that an atomic clock shows.
asIfUTC :: AbsoluteTime -> UTCTime
asIfUTC (SinceEpoch time) = addUTCTime (NominalDiffTime time) (UTCTime (ModifiedJulianDay 0) 0)

-- | The start of 17 November 1858.
taiEpoch :: AbsoluteTime
taiEpoch = SinceEpoch 0

-- | When an atomic clock shows the start of a day.
taiNominalDayStart :: Day -> AbsoluteTime
taiNominalDayStart day = SinceEpoch (fromInteger (86400 * toModifiedJulianDay day))

-- | The instant that is so much later.
addAbsoluteTime :: DiffTime -> AbsoluteTime -> AbsoluteTime
addAbsoluteTime delay (SinceEpoch time) = SinceEpoch (time + delay)

-- | How much later the first instant is than the second.
diffAbsoluteTime :: AbsoluteTime -> AbsoluteTime -> DiffTime
diffAbsoluteTime (SinceEpoch later) (SinceEpoch earlier) = later - earlier

-- | The seconds by which atomic time is ahead of UTC on a day, if that is known.
type LeapSecondMap = Day -> Maybe Int

-- | The length of a day of UTC.
utcDayLength :: LeapSecondMap -> Day -> Maybe DiffTime
utcDayLength ahead day = diffAbsoluteTime <$> start (succ day) <*> start day
  where start = utcToTAITime ahead . (`UTCTime` 0)

-- | The same instant.
utcToTAITime :: LeapSecondMap -> UTCTime -> Maybe AbsoluteTime
utcToTAITime ahead (UTCTime day time) =
  (\seconds -> addAbsoluteTime (fromIntegral seconds + time) (taiNominalDayStart day)) <$> ahead day

-- | The same instant.
taiToUTCTime :: LeapSecondMap -> AbsoluteTime -> Maybe UTCTime
taiToUTCTime ahead instant = search (utctDay (asIfUTC instant))
  where
    search day = do
      time <- diffAbsoluteTime instant <$> utcToTAITime ahead (UTCTime day 0)
      whole <- utcDayLength ahead day
      if time < 0 then search (pred day) else if time >= whole then search (succ day) else Just (UTCTime day time)

-- | The step of the system's atomic clock and a way to read it, if it has one. The machine has none.
taiClock :: Maybe (DiffTime, IO AbsoluteTime)
taiClock = Nothing
