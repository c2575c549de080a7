{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

-- | Days by their number in the year, and by weeks that are counted from its first Monday or Sunday.
module Data.Time.Calendar.OrdinalDate (module Data.Time.Calendar.OrdinalDate, isLeapYear) where

import Data.Time.Calendar (isLeapYear)
import Data.Time.Internal.Day
import Data.Time.Internal.Week

-- | From 1.
type DayOfYear = Int

-- | From 0 or 1, by the numbering.
type WeekOfYear = Int

-- | A day of a year. Making one clips the day.
pattern YearDay :: Integer -> DayOfYear -> Day
pattern YearDay year day <- (toOrdinalDate -> (year, day)) where YearDay year day = fromOrdinalDate year day
{-# COMPLETE YearDay #-}

-- | The year and the day in it, from 1.
toOrdinalDate :: Day -> (Integer, Int)
toOrdinalDate = toOrdinal gregorian

-- | This day of this year, clipped to the year.
fromOrdinalDate :: Integer -> Int -> Day
fromOrdinalDate = fromOrdinal gregorian

-- | This day of this year, if there is one.
fromOrdinalDateValid :: Integer -> Int -> Maybe Day
fromOrdinalDateValid = fromOrdinalValid gregorian

-- | As in @2024-031@.
showOrdinalDate :: Day -> String
showOrdinalDate = showOrdinal gregorian

-- | The week, from 0 before the first Monday or Sunday, and the day in it: from 1 for Monday, or from 0 for Sunday.
mondayStartWeek, sundayStartWeek :: Day -> (Int, Int)
mondayStartWeek = toWeekAndDay fromMonday
sundayStartWeek = toWeekAndDay fromSunday

-- | The day with this year, week and day in it.
fromMondayStartWeek, fromSundayStartWeek :: Integer -> Int -> Int -> Day
fromMondayStartWeek = fromWeekAndDay fromMonday
fromSundayStartWeek = fromWeekAndDay fromSunday

-- | The day with this year, week and day in it, if the year has one.
fromMondayStartWeekValid, fromSundayStartWeekValid :: Integer -> Int -> Int -> Maybe Day
fromMondayStartWeekValid = fromWeekAndDayValid fromMonday
fromSundayStartWeekValid = fromWeekAndDayValid fromSunday
