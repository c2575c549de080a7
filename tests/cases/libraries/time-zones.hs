-- The system's zone: from a rule in TZ, and from zone files, whole and cut short, that the program writes itself.
import Control.Monad
import qualified Data.ByteString.Builder as Builder
import qualified Data.ByteString.Lazy as Lazy
import Data.Time
import Data.Time.Clock.POSIX
import System.Environment

-- Two transitions, and a rule for the time after them.
zoneFile :: Lazy.ByteString
zoneFile = Builder.toLazyByteString (tables (Builder.int32BE . fromIntegral) <> tables Builder.int64BE <> rule)
  where
    rule = Builder.string7 "\nWIN-2SUM,M3.5.0,M10.5.0/3\n"
    tables time = mconcat
      [ Builder.string7 ("TZif2" ++ replicate 15 '\0'), foldMap Builder.int32BE [0, 0, 0, 2, 3, 12]
      , foldMap time [-1000, 1700000000], foldMap Builder.word8 [1, 2]
      , record (-1800) 0 0, record 10800 1 4, record 7200 0 8, Builder.string7 "OLD\0MID\0WIN\0"
      ]
    record offset summer name = Builder.int32BE offset <> Builder.word8 summer <> Builder.word8 name

zonesAt :: [POSIXTime] -> String -> IO ()
zonesAt times setting = do
  setEnv "TZ" setting
  zones <- mapM (getTimeZone . posixSecondsToUTCTime) times
  print (setting, [(name, minutes, summer) | TimeZone minutes summer name <- zones])

main :: IO ()
main = do
  setEnv "TZDIR" "."
  Lazy.writeFile "Whole" zoneFile
  Lazy.writeFile "Cut" (Lazy.take 50 zoneFile)
  forM_ ["Whole", ":Whole", "Cut", "Nowhere/Land", "x"] (zonesAt [-1001, -1000, 1699999999, 1700000000, 4118000000])
  mapM_ (zonesAt [1616893199, 1616893200, 1635641999, 1635642000, 1640995200])
    ["AAA-5:30", "<-03>3", "CET-1CEST,M3.5.0,M10.5.0/3", "NZST-12NZDT,M9.5.0,M4.1.0/3", "AAA3BBB1,J60/0,300/-1:30"]
