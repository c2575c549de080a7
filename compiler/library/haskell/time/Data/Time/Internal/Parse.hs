-- | Times from text, in two steps. The format becomes a parser that finds the text of each letter, in every way
-- that it can. The type then builds a value from those texts, or finds that they describe none.
module Data.Time.Internal.Parse (ParseTime (..), readPTime, readSTime, parseTimeM, parseTimeOrError, readsAs) where

import Control.Monad
import Data.Char
import Data.Fixed
import Data.Ix (inRange)
import Data.List (elemIndex, find, stripPrefix)
import Data.Maybe
import Data.Proxy
import Data.Time.Internal.Clock
import Data.Time.Internal.Day
import Data.Time.Internal.Local
import Data.Time.Internal.Locale
import Data.Time.Internal.Week
import Text.ParserCombinators.ReadP

-- | The letters of a format, in order, each with the text that was found for it.
type Findings = [(Char, String)]

-- | Types that can be parsed by a format.
class ParseTime t where
  -- | The format that a letter stands for, if it is short for one.
  substituteTimeSpecifier :: proxy t -> TimeLocale -> Char -> Maybe String
  substituteTimeSpecifier _ = shorthand

  -- | The text of a letter.
  parseTimeSpecifier :: proxy t -> TimeLocale -> Maybe Padding -> Char -> ReadP String
  parseTimeSpecifier _ = instantField

  buildTime :: TimeLocale -> Findings -> Maybe t

-- | The time that a whole text describes in a format. With 'True', there may be white space around it.
parseTimeM :: (MonadFail m, ParseTime t) => Bool -> TimeLocale -> String -> String -> m t
parseTimeM spaced locale format text = either (fail . ("parseTimeM: " ++)) pure (parseWhole spaced locale format text)

-- | 'parseTimeM' that raises an error.
parseTimeOrError :: ParseTime t => Bool -> TimeLocale -> String -> String -> t
parseTimeOrError spaced locale format = either (error . ("parseTimeOrError: " ++)) id . parseWhole spaced locale format

parseWhole :: ParseTime t => Bool -> TimeLocale -> String -> String -> Either String t
parseWhole spaced locale format text = case [time | (time, "") <- readP_to_S parser text] of
  [time] -> Right time
  [] -> Left ("no parse of " ++ show text)
  _ -> Left ("multiple parses of " ++ show text)
  where parser = readPTime spaced locale format <* when spaced skipSpaces

-- | The times that the prefixes of a text describe. With 'True', there may be white space before them.
readSTime :: ParseTime t => Bool -> TimeLocale -> String -> ReadS t
readSTime spaced locale = readP_to_S . readPTime spaced locale

-- | 'readSTime' as a parser.
readPTime :: forall t. ParseTime t => Bool -> TimeLocale -> String -> ReadP t
readPTime spaced locale format = if spaced then (skipSpaces *> exact) <++ exact else exact
  where
    exact = findings (Proxy :: Proxy t) locale format >>= maybe pfail pure . buildTime locale

findings :: ParseTime t => Proxy t -> TimeLocale -> String -> ReadP Findings
findings proxy locale = go
  where
    go [] = pure []
    go ('%' : flag : rest) | Just padding <- paddingFlag flag = directive (Just padding) rest
    go ('%' : rest) = directive Nothing rest
    go (c : rest)
      | isSpace c = satisfy isSpace *> unless (any isSpace (take 1 rest)) skipSpaces *> go rest
      | otherwise = anyCase [c] *> go rest

    directive padding text = case fromMaybe text (stripPrefix "E" text) of
      [] -> pure []
      '%' : rest -> char '%' *> go rest
      letter : rest -> case substituteTimeSpecifier proxy locale letter of
        Just format -> go (format ++ rest)
        Nothing -> (:) . (letter,) <$> parseTimeSpecifier proxy locale padding letter <*> go rest

anyCase :: String -> ReadP String
anyCase = mapM (\wanted -> satisfy (\c -> toUpper c == toUpper wanted))

-- | Digits of this usual width. Only zeros fix their count.
digits :: Padding -> Int -> ReadP String
digits Zeros width = count width (satisfy isDigit)
digits Spaces width = skipSpaces *> digits Unpadded width
digits Unpadded _ = many1 (satisfy isDigit)

signed :: ReadP String -> ReadP String
signed magnitude = option id ((:) <$> char '-') <*> magnitude

instantField :: TimeLocale -> Maybe Padding -> Char -> ReadP String
instantField locale padding letter
  | letter `elem` "YG" = number Spaces 4
  | letter `elem` "ygmdVUWHIMS" = number Zeros 2
  | letter `elem` "Cfekl" = number Spaces 2
  | otherwise = case letter of
      'j' -> number Zeros 3
      'q' -> number Zeros 12
      'Q' -> ((:) <$> char '.' <*> munch isDigit) <++ pure ""
      's' -> signed (munch1 isDigit)
      'u' -> pure <$> satisfy (inRange ('1', '7'))
      'w' -> pure <$> satisfy (inRange ('0', '6'))
      'z' -> offset
      'Z' -> munch1 isAlpha <++ offset
      _ -> choice (map anyCase (namesFor locale letter))
  where
    number usual = digits (fromMaybe usual padding)
    offset = do
      sign <- satisfy (`elem` "+-")
      hours <- digits Zeros 2 <* optional (char ':')
      (\minutes -> sign : hours ++ minutes) <$> digits Zeros 2

-- | The words that a letter may stand for, in order.
namesFor :: TimeLocale -> Char -> [String]
namesFor locale letter = case letter of
  'B' -> map fst (months locale)
  'b' -> map snd (months locale)
  'A' -> map fst (wDays locale)
  'a' -> map snd (wDays locale)
  _ -> concat [[fst (amPm locale), snd (amPm locale)] | letter `elem` "pP"]

-- | The number that a finding stands for, if it is within the range of its letter. A name stands for its place.
valueOf :: TimeLocale -> (Char, String) -> Maybe Integer
valueOf locale (letter, text) = case namesFor locale letter of
  [] -> mfilter (\n -> and [inRange limits n | (letters, limits) <- ranges, letter `elem` letters]) (wholeNumber text)
  names -> (+ firstPlace) . toInteger <$> elemIndex (map toUpper text) (map (map toUpper) names)
  where
    firstPlace = if letter `elem` "Bb" then 1 else 0
    ranges =
      [ ("mIl", (1, 12)), ("de", (1, 31)), ("j", (1, 366)), ("V", (1, 53)), ("UW", (0, 53)), ("u", (1, 7))
      , ("w", (0, 6)), ("Hk", (0, 23)), ("M", (0, 59)), ("S", (0, 60))
      ]

wholeNumber :: String -> Maybe Integer
wholeNumber text = listToMaybe [n | (n, "") <- reads text]

-- | The values of those findings that have one of these letters.
valuesOf :: String -> TimeLocale -> Findings -> Maybe [(Char, Integer)]
valuesOf letters locale found =
  sequence [(letter,) <$> valueOf locale finding | finding@(letter, _) <- found, letter `elem` letters]

-- | The digits after a point, as a fraction.
fractionOf :: String -> Pico
fractionOf text = MkFixed (read (take 12 (text ++ repeat '0')))

-- | The first finding that places the day within its year decides how the year is divided. Of any other part that is
-- given twice, the last counts.
instance ParseTime Day where
  buildTime locale found = do
    values <- valuesOf "YGCfygBbmdejVUWuwaA" locale found
    let deciding = find ((`elem` "BbmdejVUW") . fst) values
        latest letters fallback convert =
          last (fallback : [convert letter n | (letter, n) <- values ++ maybeToList deciding, letter `elem` letters])
        part letters fallback = latest letters fallback (const fromInteger)
        ofYear split letter n = if letter `elem` "YG" then split n 100 else n
        inCentury = latest "YGyg" 70 (ofYear mod)
        year = 100 * latest "YGCf" (if inCentury >= 69 then 19 else 20) (ofYear div) + inCentury
        weekday = part "uwaA" 4 `mod` 7
        fromOne = if weekday == 0 then 7 else weekday
    case fst <$> deciding of
      Just 'j' -> fromOrdinalValid gregorian year (part "j" 1)
      Just 'V' -> fromWeekDateValid year (part "V" 1) fromOne
      Just 'U' -> fromWeekAndDayValid fromSunday year (part "U" 1) weekday
      Just 'W' -> fromWeekAndDayValid fromMonday year (part "W" 1) fromOne
      _ -> fromDateValid gregorian year (part "Bbm" 1) (part "de" 1)

instance ParseTime TimeOfDay where
  buildTime locale = foldM apply midnight
    where
      apply time finding@(letter, text)
        | letter `elem` "HkIl" = set (\n -> time {todHour = fromInteger n})
        | letter `elem` "pP" = set (\half -> time {todHour = todHour time `mod` 12 + 12 * fromInteger half})
        | letter == 'M' = set (\n -> time {todMin = fromInteger n})
        | letter == 'S' = set (\n -> time {todSec = fromInteger n})
        | letter == 'q' = Just (withFraction (padLeft 12 '0' text))
        | letter == 'Q', '.' : decimals <- text = Just (withFraction decimals)
        | otherwise = Just time
        where
          set change = change <$> valueOf locale finding
          withFraction decimals = time {todSec = fromInteger (floor (todSec time)) + fractionOf decimals}

instance ParseTime LocalTime where
  buildTime locale found = LocalTime <$> buildTime locale found <*> buildTime locale found

instance ParseTime TimeZone where
  buildTime locale = foldM apply (minutesToTimeZone 0)
    where
      apply zone (letter, text) = case text of
        _ | letter `notElem` "zZ" -> Just zone
        "UTC" -> Just utc
        [sign, h, h', m, m'] | not (isAlpha sign) ->
          Just zone {timeZoneMinutes = (if sign == '-' then negate else id) (60 * read [h, h'] + read [m, m'])}
        _ -> find ((== map toUpper text) . timeZoneName) (knownTimeZones locale ++ military)
      military = zipWith (\letter hours -> TimeZone (60 * hours) False [letter]) "YXWVUTSRQPONZABCDEFGHIKLM" [-12 ..]

instance ParseTime ZonedTime where
  buildTime locale found = do
    zone <- buildTime locale found
    local <- buildTime locale found
    stamps <- valuesOf "s" locale found
    pure $ case reverse stamps of
      [] -> ZonedTime local zone
      (_, seconds) : _ ->
        let fraction = snd (wholeUnits 1 (todSec (localTimeOfDay local)))
         in utcToZonedTime zone (posixSecondsToUTCTime (secondsToNominalDiffTime (fromInteger seconds + fraction)))

instance ParseTime UTCTime where
  buildTime locale = fmap zonedTimeToUTC . buildTime locale

instance ParseTime UniversalTime where
  buildTime locale = fmap (localTimeToUT1 0) . buildTime locale

-- * Durations

durationField :: Maybe Padding -> Char -> ReadP String
durationField padding letter
  | letter `elem` "sS" = (++) <$> whole <*> option "" ((:) <$> char '.' <*> many1 (satisfy isDigit))
  | letter `elem` "ybBwdDhHmM" = whole
  | otherwise = pfail
  where whole = signed (digits (fromMaybe Unpadded padding) (if letter `elem` "BHMS" then 2 else 1))

-- | The sum of the findings, given the size of the unit that each small letter and its capital count.
total :: [(Char, Pico)] -> Findings -> Pico
total sizes found = sum [size * amount text | (letter, text) <- found, Just size <- [lookup (toLower letter) sizes]]
  where
    amount ('-' : text) = negate (amount text)
    amount text = let (whole, decimals) = span isDigit text in fromInteger (read whole) + fractionOf (drop 1 decimals)

totalMonths :: Findings -> Integer
totalMonths = floor . total [('y', 12), ('b', 1)]

instance ParseTime NominalDiffTime where
  substituteTimeSpecifier _ _ _ = Nothing
  parseTimeSpecifier _ _ = durationField
  buildTime _ = Just . secondsToNominalDiffTime . total [('w', 604800), ('d', 86400), ('h', 3600), ('m', 60), ('s', 1)]

instance ParseTime DiffTime where
  substituteTimeSpecifier _ _ _ = Nothing
  parseTimeSpecifier _ _ = durationField
  buildTime locale = fmap (DiffTime . nominalDiffTimeToSeconds) . buildTime locale

instance ParseTime CalendarDiffDays where
  substituteTimeSpecifier _ _ _ = Nothing
  parseTimeSpecifier _ _ = durationField
  buildTime _ found = Just (CalendarDiffDays (totalMonths found) (floor (total [('w', 7), ('d', 1)] found)))

instance ParseTime CalendarDiffTime where
  substituteTimeSpecifier _ _ _ = Nothing
  parseTimeSpecifier _ _ = durationField
  buildTime locale found = CalendarDiffTime (totalMonths found) <$> buildTime locale found

-- * What 'show' gives

readsAs :: ParseTime t => String -> Int -> ReadS t
readsAs format _ = readParen False (readSTime True defaultTimeLocale format)

instance Read Day where readsPrec = readsAs "%F"
instance Read TimeOfDay where readsPrec = readsAs "%T%Q"
instance Read LocalTime where readsPrec = readsAs "%F %T%Q"
instance Read UniversalTime where readsPrec = readsAs "%F %T%Q"
instance Read TimeZone where readsPrec = readsAs "%Z"

instance Read ZonedTime where
  readsPrec precedence = readParen False $ \text ->
    [(ZonedTime local zone, rest) | (local, after) <- readsPrec precedence text, (zone, rest) <- reads after]

instance Read UTCTime where
  readsPrec precedence text = [(zonedTimeToUTC time, rest) | (time, rest) <- readsPrec precedence text]
