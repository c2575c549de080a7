-- | Sleeping.
module System.Posix.Unistd (sleep, usleep, nanosleep) where

import Base.Os (awaitAny, named)

-- | Sleeps for so many seconds, and gives how many were left: none.
sleep :: Int -> IO Int
sleep seconds = 0 <$ pause "sleep" (toInteger seconds * 1000000)

-- | Sleeps for so many microseconds.
usleep :: Int -> IO ()
usleep = pause "usleep" . toInteger

-- | Sleeps for so many nanoseconds.
nanosleep :: Integer -> IO ()
nanosleep time = pause "nanosleep" ((time + 999) `div` 1000)

pause :: String -> Integer -> IO ()
pause operation microseconds = () <$ named operation (awaitAny bounded [])
  where bounded = fromInteger (max 0 (min microseconds (toInteger (maxBound :: Int))))
