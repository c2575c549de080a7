{-# LANGUAGE PatternSynonyms #-}

-- | Cutting, searching, padding and joining texts.
--
-- A search for a text is one for its bytes: in UTF-8, no character's bytes occur inside those of another.
module Data.Text.Internal.Substrings where

import qualified Data.ByteString as ByteString
import Data.ByteString.Internal.Slice (repeated, search)
import Data.Coerce (coerce)
import qualified Data.List as List
import Data.Text.Internal.Characters
import Data.Text.Internal.Utf8
import Prelude hiding
  ( any, break, concat, drop, dropWhile, elem, length, null, replicate, reverse, splitAt, tail, take, zipWith )

-- | Joins two texts.
append :: Text -> Text -> Text
append = (<>)

-- | Joins texts.
concat :: [Text] -> Text
concat = mconcat

-- | So many copies of a text, joined.
replicate :: Int -> Text -> Text
replicate = coerce repeated

-- | Grows a text of at most so many characters from a seed.
unfoldrN :: Int -> (seed -> Maybe (Char, seed)) -> seed -> Text
unfoldrN limit step = pack . List.take limit . List.unfoldr step

-- | An equal text that does not keep a larger one alive.
copy :: Text -> Text
copy = coerce ByteString.copy

-- | Combines the characters at each position that both texts have.
zipWith :: (Char -> Char -> Char) -> Text -> Text -> Text
zipWith f first second = pack (List.zipWith f (unpack first) (unpack second))

-- | Whether a character occurs.
elem :: Char -> Text -> Bool
elem c = any (== c)

-- | The character at a position, counting from zero, in linear time.
index :: Text -> Int -> Char
index text position
  | position < 0 = error "Data.Text.Internal.Fusion.Common.index: Negative index"
  | otherwise =
      maybe (error "Data.Text.Internal.Fusion.Common.index: Index too large") fst (uncons (drop position text))

-- | Compares the number of characters with a number, without counting beyond it.
compareLength :: Text -> Int -> Ordering
compareLength text limit
  | limit < 0 || not (null (drop limit text)) = GT
  | otherwise = compare (length text) limit

-- | The first and the last so many characters, and all but those.
take, takeEnd, drop, dropEnd :: Int -> Text -> Text
take count (Slice bytes start end) = Slice bytes start (skipCharacters bytes start end count)
takeEnd count text@(Slice bytes _ end) = case dropEnd count text of Slice _ _ middle -> Slice bytes middle end
drop count (Slice bytes start end) = Slice bytes (skipCharacters bytes start end count) end
dropEnd count text = case unsnoc text of
  Just (rest, _) | count > 0 -> dropEnd (count - 1) rest
  _ -> text

-- | Both 'take' and 'drop'.
splitAt :: Int -> Text -> (Text, Text)
splitAt count (Slice bytes start end) =
  let !middle = skipCharacters bytes start end count in (Slice bytes start middle, Slice bytes middle end)

-- | Consecutive pieces of one length; the last may be shorter.
chunksOf :: Int -> Text -> [Text]
chunksOf width text = case splitAt width text of (chunk, rest) -> if null chunk then [] else chunk : chunksOf width rest

-- | All the prefixes, shortest first, and all the suffixes, longest first.
inits, tails :: Text -> [Text]
inits text@(Slice bytes start _) = [Slice bytes start middle | Slice _ middle _ <- tails text]
tails text = text : if null text then [] else tails (tail text)

-- | The text without the characters at both its ends that satisfy a predicate.
dropAround :: (Char -> Bool) -> Text -> Text
dropAround satisfies = dropWhile satisfies . dropWhileEnd satisfies

-- | The text without white space at its start, or at its end.
stripStart, stripEnd :: Text -> Text
stripStart = dropWhile isWhiteSpace
stripEnd = dropWhileEnd isWhiteSpace

-- | Pads a text to a width with a character: on the right, on the left, or on both sides.
justifyLeft, justifyRight, center :: Int -> Char -> Text -> Text
justifyLeft width filler text = text <> replicate (width - length text) (singleton filler)
justifyRight width filler text = replicate (width - length text) (singleton filler) <> text
center width filler text =
  justifyRight width filler (text <> replicate ((width - length text) `quot` 2) (singleton filler))

-- | Whether the first text occurs at the start of the second, at its end, or anywhere in it.
isPrefixOf, isSuffixOf, isInfixOf :: Text -> Text -> Bool
isPrefixOf = coerce ByteString.isPrefixOf
isSuffixOf = coerce ByteString.isSuffixOf
isInfixOf = coerce ByteString.isInfixOf

-- | The second text without the first at its start or at its end, if it is there.
stripPrefix, stripSuffix :: Text -> Text -> Maybe Text
stripPrefix = coerce ByteString.stripPrefix
stripSuffix = coerce ByteString.stripSuffix

-- | The longest common prefix, if it is not empty, and what follows it in each text.
commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes first second
  | shared == 0 = Nothing
  | otherwise = Just (take shared first, drop shared first, drop shared second)
  where shared = List.length (List.takeWhile id (List.zipWith (==) (unpack first) (unpack second)))

-- | The pieces between the characters that satisfy a predicate.
split :: (Char -> Bool) -> Text -> [Text]
split separates text = case break separates text of
  (piece, rest) -> piece : if null rest then [] else split separates (tail rest)

-- | The pieces between the occurrences of a text that is not empty.
splitOn :: Text -> Text -> [Text]
splitOn separator@(Text needle) (Slice bytes start end)
  | null separator = emptyError "splitOn"
  | otherwise = from start
  where
    from at = case search needle (coerce (Slice bytes at end)) of
      -1 -> [Slice bytes at end]
      found ->
        let !piece = Slice bytes at (at + found)
            !after = at + found + ByteString.length needle
        in piece : from after

-- | What comes before the first occurrence of a text that is not empty, and the rest.
breakOn :: Text -> Text -> (Text, Text)
breakOn (Text needle) (Text bytes)
  | ByteString.null needle = emptyError "breakOn"
  | otherwise = coerce (ByteString.breakSubstring needle bytes)

-- | All up to and including the last occurrence of a text that is not empty, and the rest.
breakOnEnd :: Text -> Text -> (Text, Text)
breakOnEnd needle text =
  case breakOn (reverse needle) (reverse text) of (after, before) -> (reverse before, reverse after)

-- | 'breakOn' at each occurrence that does not overlap an earlier one.
breakOnAll :: Text -> Text -> [(Text, Text)]
breakOnAll needle text@(Slice bytes start end)
  | null needle = emptyError "breakOnAll"
  | otherwise = [(Slice bytes start found, Slice bytes found end) | Slice _ _ found <- List.init (splitOn needle text)]

-- | How often a text that is not empty occurs without overlapping itself.
count :: Text -> Text -> Int
count needle text
  | null needle = emptyError "count"
  | otherwise = List.length (splitOn needle text) - 1

-- | Replaces each occurrence of the first text, which must not be empty, by the second.
replace :: Text -> Text -> Text -> Text
replace needle replacement text
  | null needle = emptyError "replace"
  | otherwise = intercalate replacement (splitOn needle text)
