-- The calendars, weeks, Easter, leap seconds and the system's clock.
import Control.Monad
import Data.Time
import Data.Time.Calendar.Easter
import Data.Time.Calendar.Julian
import Data.Time.Calendar.OrdinalDate
import Data.Time.Calendar.WeekDate
import Data.Time.Clock.POSIX
import Data.Time.Clock.System
import Data.Time.Clock.TAI

main :: IO ()
main = do
  let days = [fromGregorian y m d | y <- [-401, 0, 1900, 2020], (m, d) <- [(1, 1), (2, 29), (12, 31)]]
  forM_ days $ \day -> do
    print (day, showJulian day, showOrdinalDate day, showWeekDate day, mondayStartWeek day, sundayStartWeek day)
    print [add (-13) day | add <- [addGregorianMonthsClip, addGregorianMonthsRollOver, addJulianYearsRollOver]]
    print [diff day (fromGregorian 1999 3 30) | diff <- [diffGregorianDurationClip, diffJulianDurationRollOver]]
  forM_ [(0, 1), (1, 0), (53, 5), (53, 8)] $ \(week, day) ->
    print [from 2020 week day | from <- [fromWeekDateValid, fromMondayStartWeekValid, fromSundayStartWeekValid]]
  print [(gregorianEaster year, orthodoxEaster year) | year <- [1818, 1943, 1981, 2025]]
  print (sum [toModifiedJulianDay (gregorianEaster year) * year | year <- [1955 .. 2048]])
  print ([Friday .. Tuesday], [Monday, Wednesday .. Tuesday], succ Sunday)

  let eve = fromGregorian 2016 12 31
      leapSeconds day = Just (if day <= eve then 36 else 37)
  forM_ [0, 86399.5, 86400.5] $ \time -> do
    let instant = UTCTime eve time
        atomic = utcToTAITime leapSeconds instant
    print (utcToZonedTime (hoursToTimeZone 1) instant, utcTimeToPOSIXSeconds instant, utcToSystemTime instant)
    print (atomic, atomic >>= taiToUTCTime leapSeconds)
  print (ut1ToLocalTime 15.5 (ModJulianDate (-100.3)))

  now <- getCurrentTime
  system <- getSystemTime
  print (utctDay now > fromGregorian 2020 1 1, utctDay (systemToUTCTime system) > fromGregorian 2020 1 1)
