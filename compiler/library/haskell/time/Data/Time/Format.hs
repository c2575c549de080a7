-- | Times to and from text, by formats in the manner of C's @strftime@.
module Data.Time.Format
  ( FormatTime, formatTime
  , ParseTime, parseTimeM, parseTimeOrError, readSTime, readPTime, parseTime, readTime, readsTime
  , TimeLocale (..), defaultTimeLocale, iso8601DateFormat, rfc822DateFormat
  ) where

import Data.Time.Internal.Locale
import Data.Time.Internal.Parse
import Data.Time.Internal.Render

-- | The older name of 'parseTimeM' that allows white space.
parseTime :: ParseTime t => TimeLocale -> String -> String -> Maybe t
parseTime = parseTimeM True

-- | The older name of 'parseTimeOrError' that allows white space.
readTime :: ParseTime t => TimeLocale -> String -> String -> t
readTime = parseTimeOrError True

-- | The older name of 'readSTime' that allows white space.
readsTime :: ParseTime t => TimeLocale -> String -> ReadS t
readsTime = readSTime True
