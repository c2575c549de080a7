-- | Changing the case of a text, where one character may become several.
module Data.Text.Internal.Case (toUpper, toLower, toCaseFold, toTitle) where

import qualified Data.ByteString as ByteString
import qualified Data.Char as Char
import Data.List (mapAccumL)
import Data.Text.Internal.Characters (pack, unpack)
import qualified Data.Text.Internal.Characters as Text
import Data.Text.Internal.Utf8 (Text (..), generate)

-- | The text in upper case, in lower case, and in the form in which texts that differ only in case are equal.
toUpper, toLower, toCaseFold :: Text -> Text
toUpper = recase Char.toUpper upper
toLower = recase Char.toLower lower
toCaseFold = recase Char.toLower (\c -> if c == '\x131' then [c] else concatMap lower (upper c))

-- | The text with the first letter of each word in title case, and the others in lower case.
toTitle :: Text -> Text
toTitle text
  | isAscii text = generate (Text.length text) step (False, text)
  | otherwise = pack (concat (snd (mapAccumL full False (unpack text))))
  where
    step (!inWord, remaining) = Text.uncons remaining >>= \(c, rest) ->
      Just (if inWord then Char.toLower c else Char.toUpper c, (continues inWord c, rest))
    full inWord c = (continues inWord c, if inWord then lower c else title c)
    continues inWord c = if inWord then not (Char.isSpace c) else Char.isLetter c
    title c = zipWith ($) (Char.toTitle : repeat id) (decomposed c)

-- | Applies the simple mapping if it is enough, as it is for ASCII, and else the full one.
recase :: (Char -> Char) -> (Char -> String) -> Text -> Text
{-# INLINE recase #-}
recase simple full text
  | isAscii text = Text.map simple text
  | otherwise = pack (concatMap full (unpack text))

isAscii :: Text -> Bool
isAscii text@(Text bytes) = Text.length text == ByteString.length bytes

upper, lower :: Char -> String
upper = map Char.toUpper . decomposed
lower '\x130' = "i\x307"
lower c = [Char.toLower c]

-- | The parts of a lower-case letter that has no single upper-case one. Polytonic Greek is left whole.
decomposed :: Char -> String
decomposed c = case c of
  '\xdf' -> "ss"
  '\x149' -> "\x2bcn"
  '\x1f0' -> "j\x30c"
  '\x390' -> "\x3b9\x308\x301"
  '\x3b0' -> "\x3c5\x308\x301"
  '\x587' -> "\x565\x582"
  '\x1e96' -> "h\x331"
  '\x1e97' -> "t\x308"
  '\x1e98' -> "w\x30a"
  '\x1e99' -> "y\x30a"
  '\x1e9a' -> "a\x2be"
  '\xfb00' -> "ff"
  '\xfb01' -> "fi"
  '\xfb02' -> "fl"
  '\xfb03' -> "ffi"
  '\xfb04' -> "ffl"
  '\xfb05' -> "st"
  '\xfb06' -> "st"
  _ -> [c]
