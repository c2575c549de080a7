-- | Times as a wall clock shows them, and the zones that relate them to UTC.
module Data.Time.Internal.Local where

import Control.DeepSeq
import Control.Monad (guard)
import Data.Fixed
import Data.Ix (inRange)
import Data.Time.Internal.Clock
import Data.Time.Internal.Day

-- * Zones

-- | The minutes by which a zone is ahead of UTC, whether it is summer time, and its name, which may be empty.
data TimeZone = TimeZone {timeZoneMinutes :: Int, timeZoneSummerOnly :: Bool, timeZoneName :: String}
  deriving (Eq, Ord)

instance Show TimeZone where
  show zone = if null (timeZoneName zone) then timeZoneOffsetString zone else timeZoneName zone

instance NFData TimeZone where
  rnf (TimeZone minutes summer name) = rnf (minutes, summer, name)

-- | The nameless zone that is so many minutes, or hours, ahead.
minutesToTimeZone, hoursToTimeZone :: Int -> TimeZone
minutesToTimeZone minutes = TimeZone minutes False ""
hoursToTimeZone = minutesToTimeZone . (60 *)

-- | The zone of UTC.
utc :: TimeZone
utc = TimeZone 0 False "UTC"

-- | The offset, as in @-0800@.
timeZoneOffsetString :: TimeZone -> String
timeZoneOffsetString = timeZoneOffsetString' (Just '0')

-- | The offset, with its four digits padded by this character, if any.
timeZoneOffsetString' :: Maybe Char -> TimeZone -> String
timeZoneOffsetString' filler zone = sign : maybe id (padLeft 4) filler (show (100 * hours + minutes))
  where (sign, hours, minutes) = offsetParts zone

-- | The sign, the hours and the minutes of an offset.
offsetParts :: TimeZone -> (Char, Int, Int)
offsetParts (TimeZone offset _ _) = (if offset < 0 then '-' else '+', abs offset `quot` 60, abs offset `rem` 60)

-- * Times of day

-- | An hour, a minute and a second, which is 60 or more during a leap second.
data TimeOfDay = TimeOfDay {todHour :: Int, todMin :: Int, todSec :: Pico}
  deriving (Eq, Ord)

instance Show TimeOfDay where
  show (TimeOfDay hour minute second) = zeroPadded 2 hour ++ ':' : zeroPadded 2 minute ++ ':' : showSeconds second

instance NFData TimeOfDay where
  rnf (TimeOfDay hour minute second) = rnf (hour, minute, second)

-- | Seconds with two digits before the point, and only as many after it as they need.
showSeconds :: Pico -> String
showSeconds seconds = ['0' | seconds < 10] ++ showFixed True seconds

-- | The start and the middle of a day.
midnight, midday :: TimeOfDay
midnight = TimeOfDay 0 0 0
midday = TimeOfDay 12 0 0

-- | The time of day with this hour, minute and second, if there is one.
makeTimeOfDayValid :: Int -> Int -> Pico -> Maybe TimeOfDay
makeTimeOfDayValid hour minute second =
  TimeOfDay hour minute second <$ guard (inRange (0, 23) hour && inRange (0, 59) minute && second >= 0 && second < 61)

-- | The time of day so long after midnight. Whatever exceeds a day is taken for leap seconds.
timeToTimeOfDay :: DiffTime -> TimeOfDay
timeToTimeOfDay (DiffTime seconds)
  | seconds >= 86400 = TimeOfDay 23 59 (seconds - 86340)
  | otherwise = TimeOfDay (fromInteger (minutes `div` 60)) (fromInteger (minutes `mod` 60)) second
  where (minutes, second) = wholeUnits 60 seconds

-- | The time since midnight.
timeOfDayToTime :: TimeOfDay -> DiffTime
timeOfDayToTime (TimeOfDay hour minute second) = DiffTime (fromIntegral (3600 * hour + 60 * minute) + second)

-- | The whole days in a length of time, and the time of day that the rest makes.
timeToDaysAndTimeOfDay :: NominalDiffTime -> (Integer, TimeOfDay)
timeToDaysAndTimeOfDay time = timeToTimeOfDay . DiffTime <$> wholeUnits 86400 (nominalDiffTimeToSeconds time)

-- | The opposite of 'timeToDaysAndTimeOfDay'.
daysAndTimeOfDayToTime :: Integer -> TimeOfDay -> NominalDiffTime
daysAndTimeOfDayToTime days time = fromInteger days * nominalDay + NominalDiffTime (timeOfDayToTime time)

-- | The time of day when this fraction of the day is over.
dayFractionToTimeOfDay :: Rational -> TimeOfDay
dayFractionToTimeOfDay fraction = timeToTimeOfDay (fromRational (86400 * fraction))

-- | The fraction of the day that is over.
timeOfDayToDayFraction :: TimeOfDay -> Rational
timeOfDayToDayFraction time = toRational (timeOfDayToTime time) / 86400

-- | A time of day in UTC as it is in a zone, and the other way round, with the days by which the date moves.
utcToLocalTimeOfDay, localToUTCTimeOfDay :: TimeZone -> TimeOfDay -> (Integer, TimeOfDay)
utcToLocalTimeOfDay zone = addMinutes (timeZoneMinutes zone)
localToUTCTimeOfDay zone = addMinutes (negate (timeZoneMinutes zone))

-- | Leaves the second alone, so that a leap second stays one.
addMinutes :: Int -> TimeOfDay -> (Integer, TimeOfDay)
addMinutes count (TimeOfDay hour minute second) = (toInteger days, TimeOfDay (rest `quot` 60) (rest `rem` 60) second)
  where (days, rest) = (60 * hour + minute + count) `divMod` 1440

-- * Days with times

-- | A day and a time of day, in no particular zone.
data LocalTime = LocalTime {localDay :: Day, localTimeOfDay :: TimeOfDay}
  deriving (Eq, Ord)

instance Show LocalTime where
  show (LocalTime day time) = show day ++ ' ' : show time

instance NFData LocalTime where
  rnf (LocalTime day time) = rnf (day, time)

-- | What the clocks of a zone show at an instant.
utcToLocalTime :: TimeZone -> UTCTime -> LocalTime
utcToLocalTime zone (UTCTime day time) = LocalTime (addDays days day) local
  where (days, local) = utcToLocalTimeOfDay zone (timeToTimeOfDay time)

-- | The instant at which the clocks of a zone show this.
localTimeToUTC :: TimeZone -> LocalTime -> UTCTime
localTimeToUTC zone (LocalTime day local) = UTCTime (addDays days day) (timeOfDayToTime time)
  where (days, time) = localToUTCTimeOfDay zone local

-- | The local time that is so much later.
addLocalTime :: NominalDiffTime -> LocalTime -> LocalTime
addLocalTime delay = utcToLocalTime utc . addUTCTime delay . localTimeToUTC utc

-- | How much later the first local time is than the second.
diffLocalTime :: LocalTime -> LocalTime -> NominalDiffTime
diffLocalTime later earlier = localTimeToUTC utc later `diffUTCTime` localTimeToUTC utc earlier

-- | The mean solar time at a longitude, in degrees east.
ut1ToLocalTime :: Rational -> UniversalTime -> LocalTime
ut1ToLocalTime longitude (ModJulianDate date) = LocalTime (ModifiedJulianDay day) (dayFractionToTimeOfDay fraction)
  where (day, fraction) = (date + longitude / 360) `divMod'` 1

-- | The opposite of 'ut1ToLocalTime'.
localTimeToUT1 :: Rational -> LocalTime -> UniversalTime
localTimeToUT1 longitude (LocalTime day time) =
  ModJulianDate (fromInteger (toModifiedJulianDay day) + timeOfDayToDayFraction time - longitude / 360)

instance Show UniversalTime where
  show = show . ut1ToLocalTime 0

-- | A local time, with its zone.
data ZonedTime = ZonedTime {zonedTimeToLocalTime :: LocalTime, zonedTimeZone :: TimeZone}

instance Show ZonedTime where
  show (ZonedTime local zone) = show local ++ ' ' : show zone

instance NFData ZonedTime where
  rnf (ZonedTime local zone) = rnf (local, zone)

-- | An instant as it is in a zone.
utcToZonedTime :: TimeZone -> UTCTime -> ZonedTime
utcToZonedTime zone instant = ZonedTime (utcToLocalTime zone instant) zone

-- | The instant.
zonedTimeToUTC :: ZonedTime -> UTCTime
zonedTimeToUTC (ZonedTime local zone) = localTimeToUTC zone local

instance Show UTCTime where
  show = show . utcToZonedTime utc

-- * Durations

-- | A length of time in months and seconds.
data CalendarDiffTime = CalendarDiffTime {ctMonths :: Integer, ctTime :: NominalDiffTime}
  deriving (Eq)

instance Show CalendarDiffTime where
  show (CalendarDiffTime months time) =
    'P' : shows months ("MT" ++ showFixed True (nominalDiffTimeToSeconds time) ++ "S")

instance Semigroup CalendarDiffTime where
  first <> second = CalendarDiffTime (ctMonths first + ctMonths second) (ctTime first + ctTime second)

instance Monoid CalendarDiffTime where
  mempty = CalendarDiffTime 0 0

instance NFData CalendarDiffTime where
  rnf (CalendarDiffTime months time) = rnf (months, time)

-- | The same months, and the days as seconds.
calendarTimeDays :: CalendarDiffDays -> CalendarDiffTime
calendarTimeDays (CalendarDiffDays months days) = CalendarDiffTime months (fromInteger days * nominalDay)

-- | A duration of no months.
calendarTimeTime :: NominalDiffTime -> CalendarDiffTime
calendarTimeTime = CalendarDiffTime 0

-- | So many times a duration.
scaleCalendarDiffTime :: Integer -> CalendarDiffTime -> CalendarDiffTime
scaleCalendarDiffTime factor (CalendarDiffTime months time) =
  CalendarDiffTime (factor * months) (fromInteger factor * time)
