-- | Days, and the Gregorian calendar, extended to all years.
module Data.Time.Calendar
  ( module Data.Time.Calendar, Day (..), addDays, diffDays, DayOfWeek (..), dayOfWeek, CalendarDiffDays (..)
  , firstDayOfWeekOnAfter, module Data.Time.Internal.Period
  ) where

import Data.Time.Internal.Day
import Data.Time.Internal.Parse ()
import Data.Time.Internal.Period

-- | Whether a year has 29 February.
isLeapYear :: Integer -> Bool
isLeapYear = isLeap gregorian

-- | The year, the month from 1 and the day of the month.
toGregorian :: Day -> (Integer, Int, Int)
toGregorian = toDate gregorian

-- | The day with this year, month and day of the month. The last two are clipped to what there is.
fromGregorian :: Integer -> Int -> Int -> Day
fromGregorian = fromDate gregorian

-- | The day with this year, month and day of the month, if there is one.
fromGregorianValid :: Integer -> Int -> Int -> Maybe Day
fromGregorianValid = fromDateValid gregorian

-- | As in @2024-01-31@.
showGregorian :: Day -> String
showGregorian = showDate gregorian

-- | The number of days in a month of a year.
gregorianMonthLength :: Integer -> Int -> Int
gregorianMonthLength = monthLength . isLeap gregorian

-- | The same day of the month, so many months later. If that month is too short, its last day or one after it.
addGregorianMonthsClip, addGregorianMonthsRollOver :: Integer -> Day -> Day
addGregorianMonthsClip = addMonths gregorian Clip
addGregorianMonthsRollOver = addMonths gregorian RollOver

-- | The same date, so many years later. 29 February may become the day before or the day after.
addGregorianYearsClip, addGregorianYearsRollOver :: Integer -> Day -> Day
addGregorianYearsClip = addGregorianMonthsClip . (12 *)
addGregorianYearsRollOver = addGregorianMonthsRollOver . (12 *)

-- | Adds the months, and then the days.
addGregorianDurationClip, addGregorianDurationRollOver :: CalendarDiffDays -> Day -> Day
addGregorianDurationClip = addDuration gregorian Clip
addGregorianDurationRollOver = addDuration gregorian RollOver

-- | What must be added to the second day to give the first.
diffGregorianDurationClip, diffGregorianDurationRollOver :: Day -> Day -> CalendarDiffDays
diffGregorianDurationClip = diffDuration gregorian Clip
diffGregorianDurationRollOver = diffDuration gregorian RollOver

-- | The units of the calendar.
calendarDay, calendarWeek, calendarMonth, calendarYear :: CalendarDiffDays
calendarDay = CalendarDiffDays 0 1
calendarWeek = CalendarDiffDays 0 7
calendarMonth = CalendarDiffDays 1 0
calendarYear = CalendarDiffDays 12 0

-- | So many times a duration.
scaleCalendarDiffDays :: Integer -> CalendarDiffDays -> CalendarDiffDays
scaleCalendarDiffDays factor (CalendarDiffDays months days) = CalendarDiffDays (factor * months) (factor * days)
