-- Each letter of a format under each flag, parsing at its edges, and the forms of ISO 8601.
import Control.Monad
import Data.Maybe (maybeToList)
import Data.Time
import Data.Time.Format.ISO8601

table :: FormatTime t => String -> t -> IO ()
table letters time = forM_ letters $ \letter ->
  print [formatTime defaultTimeLocale ('%' : flag ++ [letter]) time | flag <- "" : words "- _ 0 ^ 7 _7 E 0E"]

parses :: (ParseTime t, Show t) => t -> [(String, [String])] -> IO ()
parses like cases = forM_ cases $ \(format, texts) ->
  print (format, [parseTimeM True defaultTimeLocale format text `asTypeOf` Just like | text <- texts])

both :: Show t => Format t -> [t] -> [String] -> IO ()
both format values texts =
  print (map (formatShowM format) values, [maybeToList (formatParseM format text) | text <- texts])

main :: IO ()
main = do
  let day = fromGregorian 987 6 1
      zoned = ZonedTime (LocalTime day (TimeOfDay 0 5 3.025)) (minutesToTimeZone (-330))
  table (['a' .. 'z'] ++ ['A' .. 'D'] ++ ['F' .. 'Z'] ++ "%") zoned
  table "wdDhHmMsS" (-1234567.5 :: NominalDiffTime)
  table "ybBwdD" (CalendarDiffDays 14 17)

  parses day
    [ ("%F", ["2021-1-2", " 21-01-02 ", "2021-13-01"]), ("%Y%m%d", ["20210102"]), ("%-m/%-d/%y", ["1/2/68", "1/2/69"])
    , ("%e %b", [" 2 JAN", "2jan"]), ("%Y %j", ["2020 366", "2021 366"]), ("%G-W%V-%u", ["2020-W53-7", "2021-W53-1"])
    , ("%Y %U %a", ["2021 00 Fri", "2021 00 Sun"]), ("%C", ["20"]), ("", [""])
    ]
  parses midnight [("%T%Q", ["23:59:60", "24:00:00", "01:02:03.", "01:02:03.5"]), ("%r", ["12:00:00 am", "13:00:00 PM"])]
  parses utc [("%z", ["+0130", "-01:30", "+01"]), ("%Z", ["est", "UTC", "Z", "J", "CET", "+0100", ""])]
  parses zoned [("%s%Q %z", ["-1.25 +0100"]), (rfc822DateFormat, ["Sun,  3 Jan 2021 00:00:03 GMT"])]
  parses nominalDay [("%h:%M:%ES", ["1:02:03.5", "-1:-2:-3"]), ("%w %D", ["1 2"])]
  print (reads "(2021-01-02 03:04:05 +0100) x" :: [(UTCTime, String)], reads "2021-01-02 03:04:05" :: [(UTCTime, String)])

  forM_ [ExtendedFormat, BasicFormat] $ \extension -> do
    forM_ [calendarFormat, ordinalDateFormat, weekDateFormat, expandedCalendarFormat 6] $ \format ->
      both (format extension) [day] ["2021-02-03", "2021034", "2021-W53-1", "2020W531", "-000001-02-03"]
    both (hourMinuteFormat extension) [TimeOfDay 1 2 3.25] ["01:02.5", "0102,25", "25:00"]
    both (alternativeDurationTimeFormat extension) [CalendarDiffTime 14 100000.5] ["P0000-00-00T25:00:00"]
  both durationTimeFormat [mempty, CalendarDiffTime 14 100000.5, calendarTimeTime (-1)] ["P1W", "PT90M", "P1D1Y"]
  both (recurringIntervalFormat iso8601Format iso8601Format) [(3, day, calendarWeek)] ["R2/2021-01-01/P1Y"]
