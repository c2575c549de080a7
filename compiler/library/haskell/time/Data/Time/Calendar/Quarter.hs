{-# LANGUAGE DerivingStrategies, PatternSynonyms, ViewPatterns #-}

-- | Quarters of years.
module Data.Time.Calendar.Quarter
  ( QuarterOfYear (..), Quarter (..), addQuarters, diffQuarters, pattern YearQuarter
  , monthOfYearQuarter, monthQuarter, dayQuarter
  ) where

import Control.DeepSeq
import Data.Ix
import Data.Time.Calendar.Month
import Data.Time.Internal.Day (Day, clip, zeroPadded)
import Data.Time.Internal.Period

-- | The quarters of any year. Their enumeration goes round and round, from 1.
data QuarterOfYear = Q1 | Q2 | Q3 | Q4
  deriving (Eq, Ord, Bounded, Ix, Show, Read)

instance Enum QuarterOfYear where
  toEnum n = range (Q1, Q4) !! ((n - 1) `mod` 4)
  fromEnum quarter = index (Q1, Q4) quarter + 1

instance NFData QuarterOfYear where
  rnf = rwhnf

-- | A quarter, counted from the first of the year 0.
newtype Quarter = MkQuarter Integer
  deriving newtype (Eq, Ord, Enum, Ix, NFData)

instance Show Quarter where
  show (YearQuarter year quarter) = zeroPadded 4 year ++ '-' : show quarter

instance Read Quarter where
  readsPrec _ text =
    [(YearQuarter year quarter, rest) | (year, '-' : after) <- reads text, (quarter, rest) <- reads after]

instance DayPeriod Quarter where
  periodFirstDay (MkQuarter quarter) = periodFirstDay (MkMonth (3 * quarter))
  periodLastDay = pred . periodFirstDay . succ
  dayPeriod = dayQuarter

-- | The quarter that is so many later.
addQuarters :: Integer -> Quarter -> Quarter
addQuarters count (MkQuarter quarter) = MkQuarter (quarter + count)

-- | How many quarters the first is after the second.
diffQuarters :: Quarter -> Quarter -> Integer
diffQuarters (MkQuarter later) (MkQuarter earlier) = later - earlier

-- | A quarter of a year.
pattern YearQuarter :: Year -> QuarterOfYear -> Quarter
pattern YearQuarter year quarter <- MkQuarter (fmap (toEnum . succ . fromInteger) . (`divMod` 4) -> (year, quarter))
  where YearQuarter year quarter = MkQuarter (4 * year + toInteger (fromEnum quarter) - 1)
{-# COMPLETE YearQuarter #-}

-- | The quarter that has a month, which is clipped.
monthOfYearQuarter :: MonthOfYear -> QuarterOfYear
monthOfYearQuarter month = toEnum ((clip 1 12 month + 2) `quot` 3)

-- | The quarter that has a month.
monthQuarter :: Month -> Quarter
monthQuarter (MkMonth month) = MkQuarter (month `div` 3)

-- | The quarter that has a day.
dayQuarter :: Day -> Quarter
dayQuarter = monthQuarter . dayPeriod
