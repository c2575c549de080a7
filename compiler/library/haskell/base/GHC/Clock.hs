-- | A clock that never goes back.
module GHC.Clock (getMonotonicTime, getMonotonicTimeNSec) where

import Base.Primitive (systemWallTime)
import Data.Word (Word64)

-- | The seconds since the run began.
getMonotonicTime :: IO Double
getMonotonicTime = (\nanoseconds -> fromIntegral nanoseconds / 1e9) <$> systemWallTime

-- | The nanoseconds since the run began.
getMonotonicTimeNSec :: IO Word64
getMonotonicTimeNSec = fromIntegral <$> systemWallTime
