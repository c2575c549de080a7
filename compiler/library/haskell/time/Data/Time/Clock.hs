{-# LANGUAGE DerivingStrategies #-}

-- | Instants and the time between them. The machine's clock starts with the run, so an instant has no date.
module Data.Time.Clock
  ( UTCTime, getCurrentTime, diffUTCTime, addUTCTime
  , NominalDiffTime, nominalDay, nominalDiffTimeToSeconds, secondsToNominalDiffTime
  ) where

import Base.Primitive (systemWallTime)
import Control.DeepSeq
import Data.Fixed

-- | An instant.
newtype UTCTime = SinceStart NominalDiffTime
  deriving newtype (Eq, Ord, NFData)

-- | A length of time. As a number, it counts seconds.
newtype NominalDiffTime = Seconds Pico
  deriving newtype (Eq, Ord, Enum, Num, Real, Fractional, RealFrac, NFData)

instance Show NominalDiffTime where
  show (Seconds seconds) = showFixed True seconds ++ "s"

-- | The present instant.
getCurrentTime :: IO UTCTime
getCurrentTime = (\nanoseconds -> SinceStart (fromIntegral nanoseconds / 1e9)) <$> systemWallTime

-- | How much later the first instant is than the second.
diffUTCTime :: UTCTime -> UTCTime -> NominalDiffTime
diffUTCTime (SinceStart later) (SinceStart earlier) = later - earlier

-- | The instant that is so much later.
addUTCTime :: NominalDiffTime -> UTCTime -> UTCTime
addUTCTime delay (SinceStart start) = SinceStart (start + delay)

-- | A day without a leap second.
nominalDay :: NominalDiffTime
nominalDay = 86400

-- | The number of seconds.
nominalDiffTimeToSeconds :: NominalDiffTime -> Pico
nominalDiffTimeToSeconds (Seconds seconds) = seconds

-- | So many seconds.
secondsToNominalDiffTime :: Pico -> NominalDiffTime
secondsToNominalDiffTime = Seconds
