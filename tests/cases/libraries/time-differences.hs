import Data.Time

main :: IO ()
main = do
  start <- getCurrentTime
  end <- getCurrentTime
  let delay = diffUTCTime (addUTCTime 1.25 start) start
  print (start <= end, diffUTCTime end start < nominalDay, delay, Just (negate delay), realToFrac delay :: Double)
  print (nominalDay, nominalDiffTimeToSeconds delay, round (1000 * delay) :: Int)
