-- | The system's time zone, found as the C library finds it.
--
-- The variable @TZ@ names a file in the zone database, or else is itself a rule such as
-- @CET-1CEST,M3.5.0,M10.5.0/3@. Without it the file is @/etc/localtime@. Where none of that can be read, as in the
-- sandbox, the zone is UTC.
module Data.Time.Internal.Zone (getTimeZone) where

import Control.Applicative ((<|>))
import Control.Monad (guard, mfilter)
import Data.ByteString (ByteString)
import qualified Data.ByteString as Bytes
import qualified Data.ByteString.Char8 as Chars
import Data.Char (isAlpha, isDigit)
import Data.List (sortOn)
import Data.Maybe
import Data.Time.Internal.Clock
import Data.Time.Internal.Day
import Data.Time.Internal.Local
import System.Environment (lookupEnv)
import System.IO (IOMode (ReadMode), withBinaryFile)
import System.IO.Error (catchIOError)
import Text.ParserCombinators.ReadP

-- | The zone that is in force at each POSIX second.
type History = Integer -> TimeZone

-- | The system's zone as it is at an instant.
getTimeZone :: UTCTime -> IO TimeZone
getTimeZone instant = do
  setting <- lookupEnv "TZ"
  folder <- fromMaybe "/usr/share/zoneinfo" <$> lookupEnv "TZDIR"
  let name = maybe "/etc/localtime" (dropWhile (== ':')) setting
  file <- readZoneFile (if take 1 name == "/" then name else folder ++ '/' : name)
  let history = fromMaybe (const (unknown setting)) (file <|> fromRule name)
  pure $! history (floor (utcTimeToPOSIXSeconds instant))
  where
    -- A setting that means nothing is UTC by another name.
    unknown setting = case dropWhile (== ':') <$> setting of
      Just name@(_ : _) -> utc {timeZoneName = foldMap fst (readP_to_S abbreviation name)}
      _ -> utc

-- | Reads no more than a zone's file could need, since the path may be that of anything.
readZoneFile :: FilePath -> IO (Maybe History)
readZoneFile path = (fromFile <$> withBinaryFile path ReadMode (`Bytes.hGet` 65536)) `catchIOError` \_ -> pure Nothing

-- | The zone that is so many seconds ahead of UTC.
ahead :: Integer -> Bool -> String -> TimeZone
ahead seconds = TimeZone (fromInteger (seconds `div` 60))

-- * Files

-- | The tables of a TZif file.
data Tables = Tables
  { timeSize :: Int
  , transitions :: ByteString -- ^ The ascending times at which the zone changes.
  , choices :: ByteString -- ^ For each of them, which record then holds.
  , records :: ByteString -- ^ Six bytes each: the offset, whether it is summer, and where the name starts.
  , names :: ByteString
  , following :: ByteString
  }

-- | A file has its tables with times of 4 bytes. From version 2 on it has them again with times of 8, and then on a
-- line of its own the rule for the times after the last transition.
fromFile :: ByteString -> Maybe History
fromFile file = do
  short <- tables 4 file
  pure $ case tables 8 (following short) of
    Nothing -> fromTables short Nothing
    Just long -> fromTables long (fromRule (filter (/= '\n') (Chars.unpack (following long))))

tables :: Int -> ByteString -> Maybe Tables
tables size bytes = do
  guard (Chars.pack "TZif" `Bytes.isPrefixOf` bytes && Bytes.length bytes >= 44)
  [universal, standard, leaps, times, kinds, letters] <- Just [fromInteger (signed 4 at bytes) | at <- [20, 24 .. 40]]
  let sizes = [size * times, times, 6 * kinds, letters, (size + 4) * leaps + standard + universal]
      starts = scanl (+) 44 sizes
      part n = Bytes.take (sizes !! n) (Bytes.drop (starts !! n) bytes)
  guard (all (>= 0) sizes && kinds > 0 && last starts <= Bytes.length bytes)
  guard (Bytes.all ((< kinds) . fromIntegral) (part 1))
  pure (Tables size (part 0) (part 1) (part 2) (part 3) (Bytes.drop (last starts) bytes))

-- | The number in so many bytes at an offset, most significant first.
signed :: Int -> Int -> ByteString -> Integer
signed size at bytes = Bytes.foldl' (\n byte -> 256 * n + toInteger byte) sign (Bytes.take size (Bytes.drop at bytes))
  where sign = if Bytes.index bytes at >= 128 then -1 else 0

fromTables :: Tables -> Maybe History -> History
fromTables file rule time
  | passed == total, Just future <- rule = future time
  | passed == 0 = record 0
  | otherwise = record (fromIntegral (Bytes.index (choices file) (passed - 1)))
  where
    total = Bytes.length (choices file)
    passed = search 0 total
    search low high
      | low == high = low
      | signed (timeSize file) (timeSize file * middle) (transitions file) <= time = search (middle + 1) high
      | otherwise = search low middle
      where middle = (low + high) `quot` 2
    record n = ahead (signed 4 (6 * n) (records file)) (byte 4 /= 0) name
      where
        byte at = fromIntegral (Bytes.index (records file) (6 * n + at))
        name = takeWhile (/= '\0') (Chars.unpack (Bytes.drop (byte 5) (names file)))

-- * Rules

-- | A rule in the form of POSIX. Its offsets count westwards, and each change is at a time of the zone that it ends.
fromRule :: String -> Maybe History
fromRule text = listToMaybe [history | (history, "") <- readP_to_S rule text]
  where
    rule = do
      winterName <- abbreviation
      winter <- negate <$> clockTime
      let standard = ahead winter False winterName
      option (const standard) $ do
        summerName <- abbreviation
        summer <- (negate <$> clockTime) <++ pure (winter + 3600)
        (start, end) <- option american ((,) <$> change <*> change)
        pure $ \time ->
          let year = fst (toOrdinal gregorian (addDays (time `div` 86400) systemEpochDay))
              changes y = [(start y - winter, ahead summer True summerName), (end y - summer, standard)]
              past = filter ((<= time) . fst) (sortOn fst (concatMap changes [year - 1 .. year + 1]))
           in last (standard : map snd past)
    american = (at 7200 (weekdayOf 3 2 0), at 7200 (weekdayOf 11 1 0))

    change = char ',' *> (flip at <$> date <*> option 7200 (char '/' *> clockTime))
    at seconds day year = 86400 * diffDays (day year) systemEpochDay + seconds
    date = choice
      [ weekdayOf <$> (char 'M' *> number) <*> (char '.' *> number) <*> (char '.' *> number)
      , (\n year -> uncurry (fromDate gregorian year) (dayOfYearToMonthAndDay False n)) <$> (char 'J' *> number)
      , (\n year -> addDays n (newYear gregorian year)) <$> number
      ]

abbreviation :: ReadP String
abbreviation = between (char '<') (char '>') (munch1 (/= '>')) <++ mfilter ((>= 3) . length) (munch1 isAlpha)

-- | The first to the fifth such day of the week in a month, where the fifth means the last.
weekdayOf :: Int -> Int -> Int -> Integer -> Day
weekdayOf month week weekday year = firstDayOfWeekOnAfter (toEnum weekday) (fromDate gregorian year month earliest)
  where earliest = min (7 * week) (monthLength (isLeap gregorian year) month) - 6

-- | The seconds in hours that may have a sign, minutes and seconds.
clockTime :: ReadP Integer
clockTime = sign <*> (sum . zipWith (*) [3600, 60, 1] <$> sepBy1 number (char ':'))
  where sign = option id (choice [negate <$ char '-', id <$ char '+'])

number :: Num a => ReadP a
number = fromInteger . read <$> munch1 isDigit
