-- | The date of Easter: the Sunday after the church's first full moon from 21 March on.
module Data.Time.Calendar.Easter
  ( sundayAfter, orthodoxPaschalMoon, orthodoxEaster, gregorianPaschalMoon, gregorianEaster
  ) where

import Data.Time.Internal.Day

-- | The first Sunday after a day.
sundayAfter :: Day -> Day
sundayAfter = firstDayOfWeekOnAfter Sunday . succ

-- | The full moon of a year. By Gauss's rule it comes 19 days later each year, modulo 30, in a cycle of 19 years.
orthodoxPaschalMoon, gregorianPaschalMoon :: Integer -> Day
orthodoxPaschalMoon year = addDays ((19 * (year `mod` 19) + 15) `mod` 30) (fromDate julian year 3 21)
gregorianPaschalMoon year = addDays (if tooLate then days - 1 else days) (fromDate gregorian year 3 21)
  where
    century = year `div` 100
    droppedLeapDays = century - century `div` 4
    driftOfMoon = (8 * century + 13) `div` 25
    days = (19 * (year `mod` 19) + 15 + droppedLeapDays - driftOfMoon) `mod` 30
    tooLate = days == 29 || days == 28 && year `mod` 19 > 10

-- | Easter Sunday of a year.
orthodoxEaster, gregorianEaster :: Integer -> Day
orthodoxEaster = sundayAfter . orthodoxPaschalMoon
gregorianEaster = sundayAfter . gregorianPaschalMoon
