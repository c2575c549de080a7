-- | The processor time that the program has used.
module System.CPUTime (getCPUTime, cpuTimePrecision) where

import Base.Primitive (systemCpuTime)

-- | The time used, in picoseconds.
getCPUTime :: IO Integer
getCPUTime = (\nanoseconds -> toInteger nanoseconds * cpuTimePrecision) <$> systemCpuTime

-- | The least difference between two results of 'getCPUTime'.
cpuTimePrecision :: Integer
cpuTimePrecision = 1000
