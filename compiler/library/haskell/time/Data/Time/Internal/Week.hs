-- | The three ways to number the weeks of a year. They differ only in the day on which week 1 begins.
module Data.Time.Internal.Week where

import Control.Monad (guard)
import Data.Ix (inRange)
import Data.Time.Internal.Day

-- | The Monday of the week that has 4 January, where ISO 8601 begins the year.
isoNewYear :: Integer -> Day
isoNewYear year = firstDayOfWeekOnAfter Monday (addDays (-3) (newYear gregorian year))

-- | The day so many weeks and days after another.
weeksAfter :: Day -> Int -> Int -> Day
weeksAfter start weeks days = addDays (7 * toInteger weeks + toInteger days) start

-- | The whole weeks and the days from the first day to the second.
weeksBetween :: Day -> Day -> (Int, Int)
weeksBetween start day = fromInteger (diffDays day start) `divMod` 7

-- | The year and the week by ISO 8601, and the day of the week from 1 for Monday.
toWeekDate :: Day -> (Integer, Int, Int)
toWeekDate day = (year, weeks + 1, days + 1)
  where
    year = fst (toOrdinal gregorian (addDays (toInteger (3 - daysSince Monday day)) day))
    (weeks, days) = weeksBetween (isoNewYear year) day

-- | The opposite of 'toWeekDate'. The week and the day are clipped to what there is.
fromWeekDate :: Integer -> Int -> Int -> Day
fromWeekDate year week day = weeksAfter (isoNewYear year) (clip 1 weeks week - 1) (clip 1 7 day - 1)
  where weeks = fst (weeksBetween (isoNewYear year) (isoNewYear (year + 1)))

-- | The opposite of 'toWeekDate', if there is such a day.
fromWeekDateValid :: Integer -> Int -> Int -> Maybe Day
fromWeekDateValid year week day = found <$ guard (toWeekDate found == (year, week, day))
  where found = fromWeekDate year week day

-- | A numbering in which week 1 begins on the year's first such day, whose own number is given.
data Weeks = Weeks DayOfWeek Int

fromMonday, fromSunday :: Weeks
fromMonday = Weeks Monday 1
fromSunday = Weeks Sunday 0

toWeekAndDay :: Weeks -> Day -> (Int, Int)
toWeekAndDay (Weeks first number) day = (weeks + 1, days + number)
  where
    year = fst (toOrdinal gregorian day)
    (weeks, days) = weeksBetween (firstDayOfWeekOnAfter first (newYear gregorian year)) day

fromWeekAndDay :: Weeks -> Integer -> Int -> Int -> Day
fromWeekAndDay (Weeks first number) year week day =
  weeksAfter (firstDayOfWeekOnAfter first (newYear gregorian year)) (week - 1) (day - number)

fromWeekAndDayValid :: Weeks -> Integer -> Int -> Int -> Maybe Day
fromWeekAndDayValid weeks@(Weeks _ number) year week day =
  found <$ guard (inRange (0, 6) (day - number) && fst (toOrdinal gregorian found) == year)
  where found = fromWeekAndDay weeks year week day
