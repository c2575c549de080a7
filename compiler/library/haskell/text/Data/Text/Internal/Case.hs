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
toCaseFold = recase Char.toLower folded
  where
    folded c
      | c == '\x131' = [c]
      | c == '\x1e9e' = "ss"
      | isSmallCherokee c = upper c
      | otherwise = concatMap lower (upper c)
    isSmallCherokee c = '\x13f8' <= c && c <= '\x13fd' || '\xab70' <= c && c <= '\xabbf'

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
    title '\x149' = upper '\x149'
    title c
      | Char.generalCategory (Char.toTitle c) == Char.TitlecaseLetter = [Char.toTitle c]
      | otherwise = zipWith ($) (Char.toTitle : repeat id) (decomposed c)

-- | Applies the simple mapping to ASCII, and the full one to the rest. It makes lists only if a character grows.
recase :: (Char -> Char) -> (Char -> String) -> Text -> Text
{-# INLINE recase #-}
recase simple full text
  | isAscii text || Text.all (\c -> Char.isAscii c || null (drop 1 (full c))) text =
      Text.map (\c -> if Char.isAscii c then simple c else head (full c)) text
  | otherwise = pack (concatMap full (unpack text))

isAscii :: Text -> Bool
isAscii text@(Text bytes) = Text.length text == ByteString.length bytes

upper, lower :: Char -> String
upper = map Char.toUpper . decomposed
lower '\x130' = "i\x307"
lower c = [Char.toLower c]

-- | The parts of a lower-case letter that has no single upper-case one.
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
  '\xfb13' -> "\x574\x576"
  '\xfb14' -> "\x574\x565"
  '\xfb15' -> "\x574\x56b"
  '\xfb16' -> "\x57e\x576"
  '\xfb17' -> "\x574\x56d"
  _ | '\x1f50' <= c && c <= '\x1ffc' -> polytonic (Char.toLower c)
    | otherwise -> [c]

-- | The same for polytonic Greek, whose block has a row of 16 for each vowel, and a column for each kind of accent.
polytonic :: Char -> String
polytonic c
  | row == 5, column `elem` [0, 2, 4, 6] = '\x3c5' : '\x313' : ["", "\x300", "\x301", "\x342"] !! (column `quot` 2)
  | Just start <- lookup row [(8, 0x1f00), (9, 0x1f20), (10, 0x1f60)] = [Char.chr (start + column), iota]
  | Just parts <- lookup row iotaRows >>= lookup column = parts
  | c == '\x1fe4' = "\x3c1\x313"
  | Just vowel <- lookup row [(13, '\x3b9'), (14, '\x3c5')], Just marks <- lookup column withDiaeresis = vowel : marks
  | otherwise = [c]
  where
    (row, column) = (Char.ord c - 0x1f00) `quotRem` 16
    (iota, tilde) = ('\x345', '\x342')
    iotaRows =
      [(11, forms '\x1f70' '\x3b1' '\x3ac'), (12, forms '\x1f74' '\x3b7' '\x3ae'), (15, forms '\x1f7c' '\x3c9' '\x3ce')]
    forms grave plain acute =
      [(2, [grave, iota]), (3, [plain, iota]), (4, [acute, iota]), (6, [plain, tilde]), (7, [plain, tilde, iota])]
    withDiaeresis = [(2, "\x308\x300"), (3, "\x308\x301"), (6, [tilde]), (7, ['\x308', tilde])]
