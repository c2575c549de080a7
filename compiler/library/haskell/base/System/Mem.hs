-- | Requests for garbage collection. The machine keeps to its own schedule, as no program can see the difference.
module System.Mem (performGC, performMajorGC, performMinorGC) where

-- | Does nothing.
performGC, performMajorGC, performMinorGC :: IO ()
performGC = pure ()
performMajorGC = pure ()
performMinorGC = pure ()
