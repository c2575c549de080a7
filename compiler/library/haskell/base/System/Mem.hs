-- | Requests for garbage collection.
module System.Mem (performGC, performMajorGC, performMinorGC) where

import Base.Thread (performGC)

-- | Both are 'performGC'.
performMajorGC, performMinorGC :: IO ()
performMajorGC = performGC
performMinorGC = performGC
