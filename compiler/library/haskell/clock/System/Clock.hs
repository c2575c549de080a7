-- | The clocks of the clock package, on the three that the machine has: the time of day, the time since the
-- run began, and the processor time.
module System.Clock
  ( Clock (..), TimeSpec (..), getTime, getRes
  , fromNanoSecs, toNanoSecs, timeSpecAsNanoSecs, diffTimeSpec, normalize, s2ns
  ) where

import Data.Int (Int64)
import Data.Time.Clock.System (SystemTime (..), getSystemTime)
import GHC.Clock (getMonotonicTimeNSec)
import GHC.Generics (Generic)
import System.CPUTime (getCPUTime)

data Clock
  = Monotonic
  | Realtime
  | ProcessCPUTime
  | ThreadCPUTime
  | MonotonicRaw
  | Boottime
  | MonotonicCoarse
  | RealtimeCoarse
  deriving (Eq, Enum, Generic, Read, Show)

-- | As a number, it counts nanoseconds.
data TimeSpec = TimeSpec {sec :: !Int64, nsec :: !Int64} deriving (Generic, Read, Show)

getTime :: Clock -> IO TimeSpec
getTime clock
  | clock `elem` [Realtime, RealtimeCoarse] = ofDay <$> getSystemTime
  | clock `elem` [ProcessCPUTime, ThreadCPUTime] = fromNanoSecs . (`div` 1000) <$> getCPUTime
  | otherwise = fromIntegral <$> getMonotonicTimeNSec
  where
    ofDay (MkSystemTime seconds nanoseconds) = TimeSpec seconds (fromIntegral nanoseconds)

getRes :: Clock -> IO TimeSpec
getRes _ = pure 1

-- | The nanoseconds in a second.
s2ns :: Num a => a
s2ns = 1000000000

fromNanoSecs :: Integer -> TimeSpec
fromNanoSecs total = TimeSpec (fromInteger (total `div` s2ns)) (fromInteger (total `mod` s2ns))

toNanoSecs, timeSpecAsNanoSecs :: TimeSpec -> Integer
toNanoSecs time = toInteger (sec time) * s2ns + toInteger (nsec time)
timeSpecAsNanoSecs = toNanoSecs

-- | The distance between two times, which is never negative.
diffTimeSpec :: TimeSpec -> TimeSpec -> TimeSpec
diffTimeSpec one other = abs (one - other)

-- | The same time, with less than a second in 'nsec'.
normalize :: TimeSpec -> TimeSpec
normalize = unary id

unary :: (Integer -> Integer) -> TimeSpec -> TimeSpec
unary f = fromNanoSecs . f . toNanoSecs

binary :: (Integer -> Integer -> a) -> TimeSpec -> TimeSpec -> a
binary f one other = f (toNanoSecs one) (toNanoSecs other)

both :: (Integer, Integer) -> (TimeSpec, TimeSpec)
both (quotient, remainder) = (fromNanoSecs quotient, fromNanoSecs remainder)

instance Eq TimeSpec where
  (==) = binary (==)

instance Ord TimeSpec where
  compare = binary compare

instance Bounded TimeSpec where
  minBound = TimeSpec minBound 0
  maxBound = TimeSpec maxBound (s2ns - 1)

instance Num TimeSpec where
  one + other = fromNanoSecs (binary (+) one other)
  one - other = fromNanoSecs (binary (-) one other)
  one * other = fromNanoSecs (binary (*) one other)
  abs = unary abs
  signum = unary signum
  fromInteger = fromNanoSecs

instance Enum TimeSpec where
  toEnum = fromIntegral
  fromEnum = fromIntegral

instance Real TimeSpec where
  toRational = fromInteger . toNanoSecs

instance Integral TimeSpec where
  toInteger = toNanoSecs
  quotRem one other = both (binary quotRem one other)
  divMod one other = both (binary divMod one other)
