-- | The words and the customary formats of a language, and the grammar of format strings.
module Data.Time.Internal.Locale where

import Data.Time.Internal.Local

-- | What formatting and parsing need to know of a language. Names come in full and abbreviated.
data TimeLocale = TimeLocale
  { wDays :: [(String, String)] -- ^ From Sunday.
  , months :: [(String, String)]
  , amPm :: (String, String)
  , dateTimeFmt, dateFmt, timeFmt, time12Fmt :: String -- ^ For @%c@, @%x@, @%X@ and @%r@.
  , knownTimeZones :: [TimeZone] -- ^ Those that can be parsed by name.
  }
  deriving (Eq, Ord, Show)

-- | American English, with the zones of RFC 822.
defaultTimeLocale :: TimeLocale
defaultTimeLocale = TimeLocale
  { wDays = abbreviated "Sunday Monday Tuesday Wednesday Thursday Friday Saturday"
  , months = abbreviated "January February March April May June July August September October November December"
  , amPm = ("AM", "PM")
  , dateTimeFmt = "%a %b %e %H:%M:%S %Z %Y"
  , dateFmt = "%m/%d/%y"
  , timeFmt = "%H:%M:%S"
  , time12Fmt = "%I:%M:%S %p"
  , knownTimeZones = [TimeZone 0 False "UT", TimeZone 0 False "GMT"] ++ concat (zipWith american "ECMP" [-300, -360 ..])
  }
  where
    abbreviated names = [(name, take 3 name) | name <- words names]
    american letter minutes = [TimeZone minutes False (letter : "ST"), TimeZone (minutes + 60) True (letter : "DT")]

-- | The format of a date by ISO 8601, followed by that of a time if one is given.
iso8601DateFormat :: Maybe String -> String
iso8601DateFormat time = "%Y-%m-%d" ++ maybe "" ('T' :) time

-- | The format of dates in mail.
rfc822DateFormat :: String
rfc822DateFormat = "%a, %_d %b %Y %H:%M:%S %Z"

-- | The format that a letter stands for, in a date or a time of day.
shorthand :: TimeLocale -> Char -> Maybe String
shorthand locale letter = lookup letter
  [ ('c', dateTimeFmt locale), ('x', dateFmt locale), ('X', timeFmt locale), ('r', time12Fmt locale)
  , ('D', "%m/%d/%y"), ('F', "%Y-%m-%d"), ('R', "%H:%M"), ('T', "%H:%M:%S"), ('h', "%b")
  ]

-- | What the flags @-@, @_@ and @0@ ask for.
data Padding = Unpadded | Spaces | Zeros
  deriving (Eq)

paddingFlag :: Char -> Maybe Padding
paddingFlag flag = lookup flag [('-', Unpadded), ('_', Spaces), ('0', Zeros)]
