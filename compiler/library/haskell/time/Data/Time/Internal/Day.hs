{-# LANGUAGE DerivingStrategies #-}

-- | Days, and calendars as ways to name them.
--
-- The Gregorian and the Julian calendar have the same months, and differ only in the days on which their years
-- begin. So a 'Calendar' is that one function, and everything else is written once, for any calendar.
module Data.Time.Internal.Day where

import Control.DeepSeq
import Control.Monad (guard)
import Data.Ix

-- | A day, counted from 17 November 1858.
newtype Day = ModifiedJulianDay {toModifiedJulianDay :: Integer}
  deriving newtype (Eq, Ord, Enum, Ix, NFData)

instance Show Day where
  show = showDate gregorian

-- | The day that is so many later.
addDays :: Integer -> Day -> Day
addDays count (ModifiedJulianDay day) = ModifiedJulianDay (day + count)

-- | How many days the first is after the second.
diffDays :: Day -> Day -> Integer
diffDays (ModifiedJulianDay later) (ModifiedJulianDay earlier) = later - earlier

-- | The days of the week. Their enumeration goes round and round, from 1 for Monday.
data DayOfWeek = Monday | Tuesday | Wednesday | Thursday | Friday | Saturday | Sunday
  deriving (Eq, Ord, Ix, Show, Read)

instance NFData DayOfWeek where
  rnf = rwhnf

instance Enum DayOfWeek where
  toEnum n = range (Monday, Sunday) !! ((n - 1) `mod` 7)
  fromEnum day = index (Monday, Sunday) day + 1
  enumFromTo first final = upTo final (enumFrom first)
  enumFromThenTo first second final = first : upTo final (drop 1 (enumFromThen first second))

upTo :: Eq a => a -> [a] -> [a]
upTo final xs = takeWhile (/= final) xs ++ [final]

-- | The day of the week on which a day falls.
dayOfWeek :: Day -> DayOfWeek
dayOfWeek day = toEnum (daysSince Monday day + 1)

-- | How many days ago, from 0 to 6, it was last this day of the week.
daysSince :: DayOfWeek -> Day -> Int
daysSince weekday (ModifiedJulianDay day) = (fromInteger (day `mod` 7) + fromEnum Wednesday - fromEnum weekday) `mod` 7

-- | The first day, from this one on, that falls on a day of the week.
firstDayOfWeekOnAfter :: DayOfWeek -> Day -> Day
firstDayOfWeekOnAfter weekday day = addDays (toInteger (negate (daysSince weekday day) `mod` 7)) day

-- | A length of time in months and days.
data CalendarDiffDays = CalendarDiffDays {cdMonths :: Integer, cdDays :: Integer}
  deriving (Eq)

instance Show CalendarDiffDays where
  show (CalendarDiffDays months days) = 'P' : shows months ('M' : shows days "D")

instance Semigroup CalendarDiffDays where
  first <> second = CalendarDiffDays (cdMonths first + cdMonths second) (cdDays first + cdDays second)

instance Monoid CalendarDiffDays where
  mempty = CalendarDiffDays 0 0

instance NFData CalendarDiffDays where
  rnf (CalendarDiffDays months days) = rnf (months, days)

-- * Calendars

-- | A calendar, as the first day of each year.
newtype Calendar = Calendar {newYear :: Integer -> Day}

gregorian, julian :: Calendar
gregorian = Calendar $ \year ->
  let past = year - 1 in addDays (2 - past `div` 100 + past `div` 400) (newYear julian year)
julian = Calendar $ \year -> ModifiedJulianDay ((year - 1) * 1461 `div` 4 - 678577)

yearLength :: Calendar -> Integer -> Int
yearLength calendar year = fromInteger (newYear calendar (year + 1) `diffDays` newYear calendar year)

isLeap :: Calendar -> Integer -> Bool
isLeap calendar year = yearLength calendar year == 366

-- | The year and the day in it, from 1. A guess by the mean length of a year is at most one out.
toOrdinal :: Calendar -> Day -> (Integer, Int)
toOrdinal calendar day = (year, fromInteger (day `diffDays` newYear calendar year) + 1)
  where
    origin = newYear calendar 0
    guess = (day `diffDays` origin) * 400 `div` (newYear calendar 400 `diffDays` origin)
    year = until (\candidate -> newYear calendar candidate <= day) (subtract 1) (guess + 1)

-- | The opposite of 'toOrdinal'. A day outside the year is clipped.
fromOrdinal :: Calendar -> Integer -> Int -> Day
fromOrdinal calendar year n = addDays (toInteger (clip 1 (yearLength calendar year) n - 1)) (newYear calendar year)

fromOrdinalValid :: Calendar -> Integer -> Int -> Maybe Day
fromOrdinalValid calendar year n = fromOrdinal calendar year n <$ guard (inRange (1, yearLength calendar year) n)

-- | The days of a year, leap or not, before a month from 1 to 13. From March on, five months have 153 days.
daysBefore :: Bool -> Int -> Int
daysBefore leap month
  | month <= 2 = 31 * (month - 1)
  | otherwise = 59 + fromEnum leap + (153 * (month - 3) + 2) `quot` 5

-- | The length of a month, in a leap year or not. A month outside the year is clipped.
monthLength :: Bool -> Int -> Int
monthLength leap month = let valid = clip 1 12 month in daysBefore leap (valid + 1) - daysBefore leap valid

-- | The day of the year, leap or not, of a month and a day in it. Both are clipped.
monthAndDayToDayOfYear :: Bool -> Int -> Int -> Int
monthAndDayToDayOfYear leap month day = daysBefore leap (clip 1 12 month) + clip 1 (monthLength leap month) day

-- | 'monthAndDayToDayOfYear', if there is such a day.
monthAndDayToDayOfYearValid :: Bool -> Int -> Int -> Maybe Int
monthAndDayToDayOfYearValid leap month day =
  monthAndDayToDayOfYear leap month day <$ guard (inRange (1, 12) month && inRange (1, monthLength leap month) day)

-- | The month and the day in it, for a day of a year, leap or not. The day is clipped.
dayOfYearToMonthAndDay :: Bool -> Int -> (Int, Int)
dayOfYearToMonthAndDay leap n = (month, valid - daysBefore leap month)
  where
    valid = clip 1 (daysBefore leap 13) n
    month = until (\candidate -> daysBefore leap (candidate + 1) >= valid) (+ 1) (valid `quot` 32 + 1)

toDate :: Calendar -> Day -> (Integer, Int, Int)
toDate calendar day = (year, month, dayOfMonth)
  where
    (year, n) = toOrdinal calendar day
    (month, dayOfMonth) = dayOfYearToMonthAndDay (isLeap calendar year) n

fromDate :: Calendar -> Integer -> Int -> Int -> Day
fromDate calendar year month day = fromOrdinal calendar year (monthAndDayToDayOfYear (isLeap calendar year) month day)

fromDateValid :: Calendar -> Integer -> Int -> Int -> Maybe Day
fromDateValid calendar year month day =
  fromOrdinal calendar year <$> monthAndDayToDayOfYearValid (isLeap calendar year) month day

showDate, showOrdinal :: Calendar -> Day -> String
showDate calendar day = case toDate calendar day of
  (year, month, n) -> zeroPadded 4 year ++ '-' : zeroPadded 2 month ++ '-' : zeroPadded 2 n
showOrdinal calendar day = case toOrdinal calendar day of
  (year, n) -> zeroPadded 4 year ++ '-' : zeroPadded 3 n

-- | What becomes of a day of the month that the month it is moved to lacks.
data Overflow = Clip | RollOver

addMonths :: Calendar -> Overflow -> Integer -> Day -> Day
addMonths calendar overflow count day = case overflow of
  Clip -> inNewMonth dayOfMonth
  RollOver -> addDays (toInteger dayOfMonth - 1) (inNewMonth 1)
  where
    (year, month, dayOfMonth) = toDate calendar day
    (years, monthsPast) = (toInteger month - 1 + count) `divMod` 12
    inNewMonth = fromDate calendar (year + years) (fromInteger monthsPast + 1)

addDuration :: Calendar -> Overflow -> CalendarDiffDays -> Day -> Day
addDuration calendar overflow (CalendarDiffDays months days) = addDays days . addMonths calendar overflow months

-- | What 'addDuration' must add to the second day to give the first, with as many whole months as have gone by.
diffDuration :: Calendar -> Overflow -> Day -> Day -> CalendarDiffDays
diffDuration calendar overflow end start =
  CalendarDiffDays months (end `diffDays` addMonths calendar overflow months start)
  where
    (endYear, endMonth, endDay) = toDate calendar end
    (startYear, startMonth, startDay) = toDate calendar start
    apart = 12 * (endYear - startYear) + toInteger (endMonth - startMonth)
    months
      | end >= start = if endDay < startDay then apart - 1 else apart
      | otherwise = if endDay > startDay then apart + 1 else apart

-- * Numbers

clip :: Ord a => a -> a -> a -> a
clip low high = max low . min high

-- | A number with at least this many digits.
zeroPadded :: Integral a => Int -> a -> String
zeroPadded width n = ['-' | n < 0] ++ padLeft width '0' (show (abs (toInteger n)))

padLeft :: Int -> Char -> String -> String
padLeft width filler text = replicate (width - length text) filler ++ text
