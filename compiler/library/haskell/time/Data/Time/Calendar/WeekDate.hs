{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

-- | The week dates of ISO 8601. A week starts on Monday, and belongs to the year that has its Thursday.
module Data.Time.Calendar.WeekDate
  (toWeekDate, fromWeekDate, fromWeekDateValid, showWeekDate, pattern YearWeekDay) where

import Data.Time.Internal.Day
import Data.Time.Internal.Week

-- | A day of a week of a year. Making one clips the week.
pattern YearWeekDay :: Integer -> Int -> DayOfWeek -> Day
pattern YearWeekDay year week day <- (toWeekDate -> (year, week, toEnum -> day))
  where YearWeekDay year week day = fromWeekDate year week (fromEnum day)
{-# COMPLETE YearWeekDay #-}

-- | As in @2024-W05-3@.
showWeekDate :: Day -> String
showWeekDate day = case toWeekDate day of
  (year, week, weekday) -> zeroPadded 4 year ++ "-W" ++ zeroPadded 2 week ++ '-' : show weekday
