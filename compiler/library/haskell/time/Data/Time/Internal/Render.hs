-- | Times as text. Each type says which 'Field' a letter stands for, and the flags and the width apply to any field.
module Data.Time.Internal.Render (FormatTime (..), formatTime, through) where

import Control.Applicative ((<|>))
import Data.Char (isDigit, toLower, toUpper)
import Data.Fixed
import Data.List (dropWhileEnd)
import Data.Maybe (fromMaybe, isNothing)
import Data.Time.Internal.Clock
import Data.Time.Internal.Day
import Data.Time.Internal.Local
import Data.Time.Internal.Locale
import Data.Time.Internal.Week

-- | Types that 'formatTime' can show.
class FormatTime t where
  -- | How to show a letter, with or without the flag @E@, if the type has it.
  formatCharacter :: Bool -> Char -> Maybe (Options -> t -> String)

data Options = Options {locale :: TimeLocale, padding :: Maybe Padding, width :: Maybe Int}

-- | Replaces each @%@, with its flag, width, @E@ and letter, by that part of a time.
formatTime :: FormatTime t => TimeLocale -> String -> t -> String
formatTime language format time = go format
  where
    go ('%' : text) | Just (shown, rest) <- directive text = shown ++ go rest
    go (c : rest) = c : go rest
    go [] = []

    directive text = case afterAlternate of
      letter : rest -> Just (recase (convert letter), rest)
      [] -> Nothing
      where
        (flag, afterFlag) = case text of { c : rest | c `elem` "-_0^#" -> (c, rest); _ -> (' ', text) }
        (digits, afterWidth) = span isDigit afterFlag
        (alternate, afterAlternate) = case afterWidth of { 'E' : rest -> (True, rest); _ -> (False, afterWidth) }
        options = Options language (paddingFlag flag) (if null digits then Nothing else Just (read digits))
        recase = case flag of { '^' -> map toUpper; '#' -> map toLower; _ -> id }
        convert letter = case lookup letter [('%', "%"), ('t', "\t"), ('n', "\n")] of
          Just literal -> render options (Words (const literal))
          Nothing -> maybe "" (\shown -> shown options time) (formatCharacter alternate letter)

-- | A part of a time, not yet padded.
data Field
  = Words (TimeLocale -> String)
  | -- | A number, with its usual width and padding.
    Number Int Padding Integer
  | -- | Picoseconds, as the digits of a fraction: all of them, or after a point as many as are needed.
    Picoseconds Integer
  | Decimals Integer
  | -- | Seconds with a fraction, and the usual count of digits before the point.
    Seconds Int Pico
  | -- | A zone's offset, with or without a colon.
    Offset Bool TimeZone

-- | Makes 'formatCharacter' from a table of fields.
fields :: Maybe (t -> Field) -> Maybe (Options -> t -> String)
fields = fmap (\field options -> render options . field)

-- | The letters of a part of a time.
through :: FormatTime part => (t -> part) -> Bool -> Char -> Maybe (Options -> t -> String)
through part alternate letter = fmap (\shown options -> shown options . part) (formatCharacter alternate letter)

render :: Options -> Field -> String
render options field = case field of
  Words text -> maybe id (padLeft (fromMaybe 1 (width options))) spacing (text (locale options))
  Number usual style n -> ['-' | n < 0] ++ pad usual style (show (abs n))
  Picoseconds n -> fraction Zeros (width options) n
  Decimals n -> pointed (fraction Unpadded (width options) n)
  Seconds usual (MkFixed steps) ->
    let (whole, part) = abs steps `quotRem` 1_000_000_000_000
     in ['-' | steps < 0] ++ maybe id (padLeft usual) (filler Unpadded) (show whole)
          ++ pointed (fraction Unpadded (max 12 <$> width options) part)
  Offset colon zone -> case offsetParts zone of
    (sign, hours, minutes)
      | colon -> sign : pad 5 Zeros (shows hours (':' : zeroPadded 2 minutes))
      | otherwise -> sign : pad 4 Zeros (show (100 * hours + minutes))
  where
    -- The character to pad with, given what the field usually has. A width always asks for padding.
    filler usual = case (padding options, width options) of
      (Just Unpadded, Just _) -> Just ' '
      (Nothing, Just _) | usual == Unpadded -> Just '0'
      (chosen, _) -> lookup (fromMaybe usual chosen) [(Zeros, '0'), (Spaces, ' ')]
    spacing = if isNothing (padding options) then ' ' <$ width options else filler Unpadded
    pad least usual = maybe id (padLeft (maybe least (max least) (width options))) (filler usual)

    fraction usual count picoseconds = case filler usual of
      Nothing -> needed
      Just c -> take (fromMaybe 12 count) (needed ++ repeat c)
      where needed = dropWhileEnd (== '0') (zeroPadded 12 picoseconds)
    pointed digits = if null digits then "" else '.' : digits

number :: Integral n => Int -> Padding -> (t -> n) -> Maybe (t -> Field)
number usual style part = Just (Number usual style . toInteger . part)

-- | A letter that stands for a whole format.
expanded :: FormatTime t => Char -> Maybe (t -> Field)
expanded letter = Just $ \time -> Words $ \language ->
  foldMap (\format -> formatTime language format time) (shorthand language letter)

instance FormatTime DayOfWeek where
  formatCharacter _ letter = fields $ case letter of
    'u' -> number 1 Zeros fromEnum
    'w' -> number 1 Zeros sinceSunday
    'a' -> name snd
    'A' -> name fst
    _ -> Nothing
    where
      sinceSunday day = fromEnum day `mod` 7
      name form = Just (\day -> Words (\language -> form (wDays language !! sinceSunday day)))

instance FormatTime Day where
  formatCharacter alternate letter = fields own <|> through dayOfWeek alternate letter
    where
      own = case letter of
        'Y' -> number 4 Unpadded year
        'y' -> number 2 Zeros ((`mod` 100) . year)
        'C' -> number 2 Unpadded ((`div` 100) . year)
        'G' -> number 4 Unpadded weekYear
        'g' -> number 2 Zeros ((`mod` 100) . weekYear)
        'f' -> number 2 Unpadded ((`div` 100) . weekYear)
        'B' -> name fst
        'b' -> name snd
        'm' -> number 2 Zeros month
        'd' -> number 2 Zeros dayOfMonth
        'e' -> number 2 Spaces dayOfMonth
        'j' -> number 3 Zeros (snd . toOrdinal gregorian)
        'V' -> number 2 Zeros (\day -> case toWeekDate day of (_, week, _) -> week)
        'U' -> number 2 Zeros (fst . toWeekAndDay fromSunday)
        'W' -> number 2 Zeros (fst . toWeekAndDay fromMonday)
        _ | letter `elem` "DFxh" -> expanded letter
          | otherwise -> Nothing
      year = fst . toOrdinal gregorian
      weekYear day = case toWeekDate day of (y, _, _) -> y
      month day = case toDate gregorian day of (_, m, _) -> m
      dayOfMonth day = case toDate gregorian day of (_, _, d) -> d
      name form = Just (\day -> Words (\language -> form (months language !! (month day - 1))))

instance FormatTime TimeOfDay where
  formatCharacter _ letter = fields $ case letter of
    'H' -> number 2 Zeros todHour
    'k' -> number 2 Spaces todHour
    'I' -> number 2 Zeros onDial
    'l' -> number 2 Spaces onDial
    'M' -> number 2 Zeros todMin
    'S' -> number 2 Zeros (fst . wholeUnits 1 . todSec)
    'q' -> Just (Picoseconds . picoseconds)
    'Q' -> Just (Decimals . picoseconds)
    'p' -> half id
    'P' -> half (map toLower)
    _ | letter `elem` "RTXr" -> expanded letter
      | otherwise -> Nothing
    where
      onDial time = (todHour time - 1) `mod` 12 + 1
      picoseconds time = case wholeUnits 1 (todSec time) of (_, MkFixed part) -> part
      half recase = Just (\time -> Words (recase . (if todHour time < 12 then fst else snd) . amPm))

instance FormatTime TimeZone where
  formatCharacter alternate letter = fields $ case letter of
    'z' -> Just (Offset alternate)
    'Z' -> Just (\zone -> if null (timeZoneName zone) then Offset alternate zone else Words (const (timeZoneName zone)))
    _ -> Nothing

instance FormatTime LocalTime where
  formatCharacter _ 'c' = fields (expanded 'c')
  formatCharacter alternate letter = through localDay alternate letter <|> through localTimeOfDay alternate letter

instance FormatTime ZonedTime where
  formatCharacter _ 'c' = fields (expanded 'c')
  formatCharacter _ 's' = fields (Just (Number 1 Zeros . floor . utcTimeToPOSIXSeconds . zonedTimeToUTC))
  formatCharacter alternate letter =
    through zonedTimeToLocalTime alternate letter <|> through zonedTimeZone alternate letter

instance FormatTime UTCTime where
  formatCharacter = through (utcToZonedTime utc)

instance FormatTime UniversalTime where
  formatCharacter = through (ut1ToLocalTime 0)

-- | The small letter is for the whole units in a duration, and its capital for those that the next unit leaves over.
-- A row has the letter, the unit's size, how many make the next unit, and the digits that so many need.
units :: [(Char, Integer, Integer, Int)] -> (t -> Integer) -> Char -> Maybe (t -> Field)
units table amount letter = foldr (<|>) Nothing (map match table)
  where
    match (small, size, inNext, digits)
      | letter == small = number 1 Zeros ((`quot` size) . amount)
      | letter == toUpper small && inNext > 0 = number digits Unpadded ((`rem` inNext) . (`quot` size) . amount)
      | otherwise = Nothing

monthUnits :: (t -> Integer) -> Char -> Maybe (t -> Field)
monthUnits = units [('y', 12, 0, 0), ('b', 1, 12, 2)]

instance FormatTime NominalDiffTime where
  formatCharacter True 's' = fields (Just (Seconds 1 . nominalDiffTimeToSeconds))
  formatCharacter True 'S' = fields (Just (Seconds 2 . withinMinute . nominalDiffTimeToSeconds))
    where withinMinute seconds = signum seconds * snd (wholeUnits 60 (abs seconds))
  formatCharacter _ letter = fields (units table truncate letter)
    where table = [('w', 604800, 0, 0), ('d', 86400, 7, 1), ('h', 3600, 24, 2), ('m', 60, 60, 2), ('s', 1, 60, 2)]

instance FormatTime DiffTime where
  formatCharacter = through NominalDiffTime

instance FormatTime CalendarDiffDays where
  formatCharacter _ letter =
    fields (monthUnits cdMonths letter <|> units [('w', 7, 0, 0), ('d', 1, 7, 1)] cdDays letter)

instance FormatTime CalendarDiffTime where
  formatCharacter alternate letter = fields (monthUnits ctMonths letter) <|> through ctTime alternate letter
