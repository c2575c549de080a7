{-# LANGUAGE DerivingStrategies, PatternSynonyms, ViewPatterns #-}

-- | Months of particular years.
module Data.Time.Calendar.Month
  ( Month (..), addMonths, diffMonths, pattern YearMonth, fromYearMonthValid, pattern MonthDay, fromMonthDayValid
  ) where

import Control.DeepSeq
import Control.Monad (guard)
import Data.Ix
import Data.Time.Internal.Day hiding (addMonths)
import Data.Time.Internal.Parse
import Data.Time.Internal.Period
import Data.Time.Internal.Render

-- | A month, counted from January of the year 0.
newtype Month = MkMonth Integer
  deriving newtype (Eq, Ord, Enum, Ix, NFData)

instance Show Month where
  show (YearMonth year month) = zeroPadded 4 year ++ '-' : zeroPadded 2 month

instance Read Month where
  readsPrec = readsAs "%Y-%m"

instance DayPeriod Month where
  periodFirstDay (YearMonth year month) = YearMonthDay year month 1
  periodLastDay = pred . periodFirstDay . succ
  dayPeriod (YearMonthDay year month _) = YearMonth year month

instance FormatTime Month where
  formatCharacter alternate letter = guard (letter `elem` "YyCBbhm") *> through periodFirstDay alternate letter

instance ParseTime Month where
  buildTime locale = fmap dayPeriod . buildTime locale

-- | The month that is so many later.
addMonths :: Integer -> Month -> Month
addMonths count (MkMonth month) = MkMonth (month + count)

-- | How many months the first is after the second.
diffMonths :: Month -> Month -> Integer
diffMonths (MkMonth later) (MkMonth earlier) = later - earlier

-- | A month of a year. Making one clips the month.
pattern YearMonth :: Year -> MonthOfYear -> Month
pattern YearMonth year month <- MkMonth (fmap (succ . fromInteger) . (`divMod` 12) -> (year, month))
  where YearMonth year month = MkMonth (12 * year + toInteger (clip 1 12 month) - 1)
{-# COMPLETE YearMonth #-}

-- | This month of this year, if there is one.
fromYearMonthValid :: Year -> MonthOfYear -> Maybe Month
fromYearMonthValid year month = YearMonth year month <$ guard (inRange (1, 12) month)

-- | A day of a month. Making one clips the day.
pattern MonthDay :: Month -> DayOfMonth -> Day
pattern MonthDay month day <- (periodFromDay -> (month, day))
  where MonthDay month day = periodToDay month (clip 1 (periodLength month) day)
{-# COMPLETE MonthDay #-}

-- | This day of this month, if there is one.
fromMonthDayValid :: Month -> DayOfMonth -> Maybe Day
fromMonthDayValid = periodToDayValid
