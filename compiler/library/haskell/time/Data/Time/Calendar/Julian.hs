-- | The Julian calendar, extended to all years.
module Data.Time.Calendar.Julian where

import Data.Time.Internal.Day

-- | Whether a year has 29 February.
isJulianLeapYear :: Integer -> Bool
isJulianLeapYear = isLeap julian

-- | The year and the day in it, from 1.
toJulianYearAndDay :: Day -> (Integer, Int)
toJulianYearAndDay = toOrdinal julian

-- | This day of this year, clipped to the year.
fromJulianYearAndDay :: Integer -> Int -> Day
fromJulianYearAndDay = fromOrdinal julian

-- | This day of this year, if there is one.
fromJulianYearAndDayValid :: Integer -> Int -> Maybe Day
fromJulianYearAndDayValid = fromOrdinalValid julian

-- | As in @2024-031@.
showJulianYearAndDay :: Day -> String
showJulianYearAndDay = showOrdinal julian

-- | The year, the month from 1 and the day of the month.
toJulian :: Day -> (Integer, Int, Int)
toJulian = toDate julian

-- | The day with this year, month and day of the month. The last two are clipped to what there is.
fromJulian :: Integer -> Int -> Int -> Day
fromJulian = fromDate julian

-- | The day with this year, month and day of the month, if there is one.
fromJulianValid :: Integer -> Int -> Int -> Maybe Day
fromJulianValid = fromDateValid julian

-- | As in @2024-01-31@.
showJulian :: Day -> String
showJulian = showDate julian

-- | The number of days in a month of a year.
julianMonthLength :: Integer -> Int -> Int
julianMonthLength = monthLength . isLeap julian

-- | The same day of the month, so many months later. If that month is too short, its last day or one after it.
addJulianMonthsClip, addJulianMonthsRollOver :: Integer -> Day -> Day
addJulianMonthsClip = addMonths julian Clip
addJulianMonthsRollOver = addMonths julian RollOver

-- | The same date, so many years later. 29 February may become the day before or the day after.
addJulianYearsClip, addJulianYearsRollOver :: Integer -> Day -> Day
addJulianYearsClip = addJulianMonthsClip . (12 *)
addJulianYearsRollOver = addJulianMonthsRollOver . (12 *)

-- | Adds the months, and then the days.
addJulianDurationClip, addJulianDurationRollOver :: CalendarDiffDays -> Day -> Day
addJulianDurationClip = addDuration julian Clip
addJulianDurationRollOver = addDuration julian RollOver

-- | What must be added to the second day to give the first.
diffJulianDurationClip, diffJulianDurationRollOver :: Day -> Day -> CalendarDiffDays
diffJulianDurationClip = diffDuration julian Clip
diffJulianDurationRollOver = diffDuration julian RollOver
