-- | Requests for garbage collection. The machine keeps to its own schedule, except where a program can tell.
module System.Mem (performGC, performMajorGC, performMinorGC) where

import Base.Primitive (streamCloseLost)

-- | Closes the handles that nothing reaches.
performGC, performMajorGC, performMinorGC :: IO ()
performGC = streamCloseLost
performMajorGC = streamCloseLost
performMinorGC = streamCloseLost
