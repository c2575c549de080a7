-- | The week dates of ISO 8601. A week starts on Monday, and belongs to the year that has its Thursday.
module Data.Time.Calendar.WeekDate (toWeekDate, fromWeekDate, fromWeekDateValid, showWeekDate) where

import Data.Time.Internal.Day
import Data.Time.Internal.Week

-- | As in @2024-W05-3@.
showWeekDate :: Day -> String
showWeekDate day = case toWeekDate day of
  (year, week, weekday) -> zeroPadded 4 year ++ "-W" ++ zeroPadded 2 week ++ '-' : show weekday
