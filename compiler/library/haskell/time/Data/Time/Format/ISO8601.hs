{-# LANGUAGE DataKinds #-}

-- | The forms of dates, times, durations and intervals in ISO 8601.
module Data.Time.Format.ISO8601
  ( Format, formatShowM, formatShow, formatReadP, formatParseM
  , ISO8601 (..), iso8601Show, iso8601ParseM
  , FormatExtension (..), formatReadPExtension, parseFormatExtension
  , calendarFormat, yearMonthFormat, yearFormat, centuryFormat, ordinalDateFormat, weekDateFormat, yearWeekFormat
  , expandedCalendarFormat, expandedYearMonthFormat, expandedYearFormat, expandedCenturyFormat
  , expandedOrdinalDateFormat, expandedWeekDateFormat, expandedYearWeekFormat
  , timeOfDayFormat, hourMinuteFormat, hourFormat, withTimeDesignator, withUTCDesignator
  , timeOffsetFormat, timeOfDayAndOffsetFormat, timeAndOffsetFormat
  , localTimeFormat, zonedTimeFormat, utcTimeFormat, dayAndTimeFormat
  , durationDaysFormat, durationTimeFormat, alternativeDurationDaysFormat, alternativeDurationTimeFormat
  , intervalFormat, recurringIntervalFormat
  ) where

import Control.Monad (guard, mfilter)
import Data.Fixed
import Data.Time.Internal.Clock
import Data.Time.Internal.Day
import Data.Time.Internal.Local
import Data.Time.Internal.Syntax
import Data.Time.Internal.Week
import Text.ParserCombinators.ReadP

-- | Types with a usual form in the standard, which is an extended one.
class ISO8601 t where
  iso8601Format :: Format t

instance ISO8601 Day where iso8601Format = calendarFormat ExtendedFormat
instance ISO8601 TimeOfDay where iso8601Format = timeOfDayFormat ExtendedFormat
instance ISO8601 TimeZone where iso8601Format = timeOffsetFormat ExtendedFormat
instance ISO8601 LocalTime where iso8601Format = localTimeFormat iso8601Format iso8601Format
instance ISO8601 ZonedTime where iso8601Format = zonedTimeFormat iso8601Format iso8601Format ExtendedFormat
instance ISO8601 UTCTime where iso8601Format = utcTimeFormat iso8601Format iso8601Format
instance ISO8601 CalendarDiffDays where iso8601Format = durationDaysFormat
instance ISO8601 CalendarDiffTime where iso8601Format = durationTimeFormat

-- | Writes in the usual form.
iso8601Show :: ISO8601 t => t -> String
iso8601Show = formatShow iso8601Format

-- | Reads the usual form.
iso8601ParseM :: (MonadFail m, ISO8601 t) => String -> m t
iso8601ParseM = formatParseM iso8601Format

-- | With hyphens and colons between the parts, or without.
data FormatExtension = ExtendedFormat | BasicFormat

-- | Reads either.
formatReadPExtension :: (FormatExtension -> Format t) -> ReadP t
formatReadPExtension format = choice (map (formatReadP . format) [ExtendedFormat, BasicFormat])

-- | Reads a whole text that is in either.
parseFormatExtension :: MonadFail m => (FormatExtension -> Format t) -> String -> m t
parseFormatExtension = parseWhole . formatReadPExtension

dash, colon :: FormatExtension -> String
dash extension = ['-' | ExtendedFormat <- [extension]]
colon extension = [':' | ExtendedFormat <- [extension]]

-- | Exactly so many digits.
places :: Integral a => Int -> Format a
places = whole Unsigned . Just

-- * Dates

-- | @YYYY@, and @YY@ for a century.
yearFormat, centuryFormat :: Format Integer
yearFormat = whole MayBeNegative (Just 4)
centuryFormat = whole MayBeNegative (Just 2)

-- | A sign and so many digits.
expandedYearFormat, expandedCenturyFormat :: Int -> Format Integer
expandedYearFormat = whole Signed . Just
expandedCenturyFormat = expandedYearFormat

-- | @YYYY-MM-DD@, @YYYY-DDD@ and @YYYY-Www-D@.
calendarFormat, ordinalDateFormat, weekDateFormat :: FormatExtension -> Format Day
calendarFormat = calendarDate yearFormat
ordinalDateFormat = ordinalDate yearFormat
weekDateFormat = weekDate yearFormat

-- | The same, with a year of a sign and so many digits.
expandedCalendarFormat, expandedOrdinalDateFormat, expandedWeekDateFormat :: Int -> FormatExtension -> Format Day
expandedCalendarFormat = calendarDate . expandedYearFormat
expandedOrdinalDateFormat = ordinalDate . expandedYearFormat
expandedWeekDateFormat = weekDate . expandedYearFormat

calendarDate, ordinalDate, weekDate :: Format Integer -> FormatExtension -> Format Day
calendarDate year extension = ofThree (fromDateValid gregorian) (toDate gregorian) $
  year & dash extension &> places 2 & dash extension &> places 2
ordinalDate year extension =
  checked (uncurry (fromOrdinalValid gregorian)) (toOrdinal gregorian) (year & dash extension &> places 3)
weekDate year extension = ofThree fromWeekDateValid toWeekDate $
  year & (dash extension ++ "W") &> places 2 & dash extension &> places 1

ofThree :: (a -> b -> c -> Maybe t) -> (t -> (a, b, c)) -> Format (a, (b, c)) -> Format t
ofThree build parts = checked (\(a, (b, c)) -> build a b c) (\value -> case parts value of (a, b, c) -> (a, (b, c)))

-- | @YYYY-MM@.
yearMonthFormat :: Format (Integer, Int)
yearMonthFormat = yearFormat & "-" &> places 2

-- | The same, with a year of a sign and so many digits.
expandedYearMonthFormat :: Int -> Format (Integer, Int)
expandedYearMonthFormat size = expandedYearFormat size & "-" &> places 2

-- | @YYYY-Www@.
yearWeekFormat :: FormatExtension -> Format (Integer, Int)
yearWeekFormat extension = yearFormat & (dash extension ++ "W") &> places 2

-- | The same, with a year of a sign and so many digits.
expandedYearWeekFormat :: Int -> FormatExtension -> Format (Integer, Int)
expandedYearWeekFormat size extension = expandedYearFormat size & (dash extension ++ "W") &> places 2

-- * Times

-- | @hh:mm:ss@ and @hh:mm@, whose last part may have a fraction.
timeOfDayFormat, hourMinuteFormat :: FormatExtension -> Format TimeOfDay
timeOfDayFormat extension = ofThree makeTimeOfDayValid (\(TimeOfDay h m s) -> (h, m, s)) $
  places 2 & colon extension &> places 2 & colon extension &> decimal (Just 2)
hourMinuteFormat extension = checked build parts (places 2 & colon extension &> decimal (Just 2))
  where
    build (hours, minutes) = withinDay (3600 * fromInteger hours + 60 * toRational minutes)
    parts :: TimeOfDay -> (Integer, Fixed 100_000_000_000_000)
    parts time = fromRational <$> (toRational (timeOfDayToTime time) / 60) `divMod'` 60

-- | @hh@, which may have a fraction.
hourFormat :: Format TimeOfDay
hourFormat = checked (withinDay . (3600 *) . toRational) hours (decimal (Just 2))
  where
    hours :: TimeOfDay -> Fixed 10_000_000_000_000_000
    hours time = fromRational (toRational (timeOfDayToTime time) / 3600)

-- | The time of day that is nearest to so many seconds, if a day has them.
withinDay :: Rational -> Maybe TimeOfDay
withinDay seconds = timeToTimeOfDay (picosecondsToDiffTime (round (seconds * 1e12))) <$ guard (seconds < 86400)

-- | With @T@ before it, or with @Z@ after it.
withTimeDesignator, withUTCDesignator :: Format t -> Format t
withTimeDesignator = ("T" &>)
withUTCDesignator = (<& "Z")

-- | @±hh:mm@.
timeOffsetFormat :: FormatExtension -> Format TimeZone
timeOffsetFormat extension = ofThree build offsetParts (sign & places 2 & colon extension &> places 2)
  where
    sign = Format (\c -> Just [c]) (satisfy (`elem` "+-"))
    build c hours minutes = Just (minutesToTimeZone ((if c == '-' then negate else id) (60 * hours + minutes)))

-- | A time and then an offset.
timeAndOffsetFormat :: Format t -> FormatExtension -> Format (t, TimeZone)
timeAndOffsetFormat time extension = time & timeOffsetFormat extension

-- | @hh:mm:ss±hh:mm@.
timeOfDayAndOffsetFormat :: FormatExtension -> Format (TimeOfDay, TimeZone)
timeOfDayAndOffsetFormat extension = timeAndOffsetFormat (timeOfDayFormat extension) extension

-- | A day, @T@ and a time.
dayAndTimeFormat :: Format Day -> Format time -> Format (Day, time)
dayAndTimeFormat day time = day & withTimeDesignator time

-- | A day, @T@ and a time.
localTimeFormat :: Format Day -> Format TimeOfDay -> Format LocalTime
localTimeFormat day = converted (uncurry LocalTime) (\(LocalTime d t) -> (d, t)) . dayAndTimeFormat day

-- | A day, @T@, a time and an offset.
zonedTimeFormat :: Format Day -> Format TimeOfDay -> FormatExtension -> Format ZonedTime
zonedTimeFormat day time =
  converted (uncurry ZonedTime) (\(ZonedTime t z) -> (t, z)) . timeAndOffsetFormat (localTimeFormat day time)

-- | A day, @T@, a time and @Z@.
utcTimeFormat :: Format Day -> Format TimeOfDay -> Format UTCTime
utcTimeFormat day = converted (localTimeToUTC utc) (utcToLocalTime utc) . withUTCDesignator . localTimeFormat day

-- * Durations and intervals

-- | A count and its letter, which are left out for zero.
counted :: String -> Format Integer
counted letter = unlessZero (whole Unsigned Nothing <& letter)

-- | @PyYmMwWdD@. Weeks are read, but written as days.
durationDaysFormat :: Format CalendarDiffDays
durationDaysFormat = zeroAs "P0D" calendarPart

calendarPart :: Format CalendarDiffDays
calendarPart = converted build parts ("P" &> counted "Y" & counted "M" & counted "W" & counted "D")
  where
    build (years, (months, (weeks, days))) = CalendarDiffDays (12 * years + months) (7 * weeks + days)
    parts (CalendarDiffDays months days) = (months `quot` 12, (months `rem` 12, (0, days)))

zeroAs :: (Eq t, Monoid t) => String -> Format t -> Format t
zeroAs text format = format {formatShowM = \value -> if value == mempty then Just text else formatShowM format value}

-- | @PyYmMdDThHmMsS@.
durationTimeFormat :: Format CalendarDiffTime
durationTimeFormat = zeroAs "P0D" (withClock (calendarPart & clock))
  where
    parts = "T" &> counted "H" & counted "M" & unlessZero (decimal Nothing <& "S")
    clock = Format (\time -> if time == none then Just "" else formatShowM parts time) (option none (formatReadP parts))
    none = (0, (0, 0))

-- | A duration from its months and days, and its hours, minutes and seconds.
withClock :: Format (CalendarDiffDays, (Integer, (Integer, Pico))) -> Format CalendarDiffTime
withClock = converted build parts
  where
    build (date, (h, (m, s))) =
      calendarTimeDays date <> calendarTimeTime (fromInteger (3600 * h + 60 * m) + secondsToNominalDiffTime s)
    parts (CalendarDiffTime months time) = case timeToDaysAndTimeOfDay time of
      (days, TimeOfDay h m s) -> (CalendarDiffDays months days, (toInteger h, (toInteger m, s)))

-- | A format for only those numbers that are at most this.
atMost :: Ord a => a -> Format a -> Format a
atMost limit (Format write parser) = Format (\n -> guard (n <= limit) *> write n) (mfilter (<= limit) parser)

-- | @PYYYY-MM-DD@.
alternativeDurationDaysFormat :: FormatExtension -> Format CalendarDiffDays
alternativeDurationDaysFormat extension = ofThree build parts $
  "P" &> yearFormat & dash extension &> atMost 12 (places 2) & dash extension &> atMost 30 (places 2)
  where
    build years months days = Just (CalendarDiffDays (12 * years + months) days)
    parts (CalendarDiffDays months days) = (months `quot` 12, months `rem` 12, days)

-- | @PYYYY-MM-DDThh:mm:ss@.
alternativeDurationTimeFormat :: FormatExtension -> Format CalendarDiffTime
alternativeDurationTimeFormat extension = withClock $ alternativeDurationDaysFormat extension
  & "T" &> atMost 24 (places 2)
  & colon extension &> atMost 60 (places 2)
  & colon extension &> atMost 60 (decimal (Just 2))

-- | Two formats with @/@ between them.
intervalFormat :: Format a -> Format b -> Format (a, b)
intervalFormat start end = start & "/" &> end

-- | @Rn/@ and an interval.
recurringIntervalFormat :: Format a -> Format b -> Format (Int, a, b)
recurringIntervalFormat start end =
  ofThree (\n a b -> Just (n, a, b)) id ("R" &> whole Unsigned Nothing & "/" &> intervalFormat start end)
