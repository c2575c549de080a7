{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

-- | The parts of a date by name, and stretches of whole days.
module Data.Time.Internal.Period where

import Control.Monad (guard)
import Data.Time.Internal.Day

-- | A year of the Common Era. The one before year 1 is 0.
type Year = Integer

-- | From 1 for January.
type MonthOfYear = Int

-- | From 1.
type DayOfMonth = Int

-- | A year from 1 on, and one that is counted backwards from there.
pattern CommonEra, BeforeCommonEra :: Integer -> Year
pattern CommonEra year <- year@((> 0) -> True) where CommonEra year = year
pattern BeforeCommonEra year <- ((1 -) -> CommonEra year) where BeforeCommonEra year = 1 - year
{-# COMPLETE CommonEra, BeforeCommonEra #-}

pattern January, February, March, April, May, June, July, August, September, October, November, December :: MonthOfYear
pattern January = 1
pattern February = 2
pattern March = 3
pattern April = 4
pattern May = 5
pattern June = 6
pattern July = 7
pattern August = 8
pattern September = 9
pattern October = 10
pattern November = 11
pattern December = 12

-- | A day in the Gregorian calendar. Making one clips the month and the day.
pattern YearMonthDay :: Year -> MonthOfYear -> DayOfMonth -> Day
pattern YearMonthDay year month day <- (toDate gregorian -> (year, month, day))
  where YearMonthDay year month day = fromDate gregorian year month day
{-# COMPLETE YearMonthDay #-}

-- | How many days, from 0 to 6, the first day of the week comes after the second.
dayOfWeekDiff :: DayOfWeek -> DayOfWeek -> Int
dayOfWeekDiff later earlier = (fromEnum later - fromEnum earlier) `mod` 7

-- | The ends of the week that has a day, given the day on which weeks begin.
weekFirstDay, weekLastDay :: DayOfWeek -> Day -> Day
weekFirstDay first = firstDayOfWeekOnAfter first . addDays (-6)
weekLastDay first = addDays 6 . weekFirstDay first

-- | The days of that week.
weekAllDays :: DayOfWeek -> Day -> [Day]
weekAllDays first day = [weekFirstDay first day .. weekLastDay first day]

-- | Ways to divide the days into consecutive periods.
class Ord p => DayPeriod p where
  periodFirstDay, periodLastDay :: p -> Day
  dayPeriod :: Day -> p

instance DayPeriod Day where
  periodFirstDay = id
  periodLastDay = id
  dayPeriod = id

instance DayPeriod Year where
  periodFirstDay = newYear gregorian
  periodLastDay = pred . periodFirstDay . succ
  dayPeriod = fst . toOrdinal gregorian

-- | The days of a period.
periodAllDays :: DayPeriod p => p -> [Day]
periodAllDays period = [periodFirstDay period .. periodLastDay period]

-- | The number of days in a period.
periodLength :: DayPeriod p => p -> Int
periodLength period = fromInteger (periodLastDay period `diffDays` periodFirstDay period) + 1

-- | The period that has a day, and the day's number in it, from 1.
periodFromDay :: DayPeriod p => Day -> (p, Int)
periodFromDay day = (period, fromInteger (day `diffDays` periodFirstDay period) + 1)
  where period = dayPeriod day

-- | The day with this number, counting from a period's first.
periodToDay :: DayPeriod p => p -> Int -> Day
periodToDay period n = addDays (toInteger n - 1) (periodFirstDay period)

-- | 'periodToDay', if that is in the period.
periodToDayValid :: DayPeriod p => p -> Int -> Maybe Day
periodToDayValid period n = periodToDay period n <$ guard (1 <= n && n <= periodLength period)
