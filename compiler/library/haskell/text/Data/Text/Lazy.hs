-- | Lazy Unicode text, made of packed chunks. Import this module qualified.
--
-- The operations that work from the end need the whole of their argument.
module Data.Text.Lazy (Text, module Data.Text.Lazy, module Shared) where

import Data.Bifunctor (bimap)
import Data.Char (isSpace)
import Data.Int (Int64)
import qualified Data.List as List
import qualified Data.Text as Strict
import Data.Text.Lazy.Internal.Chunks (Text (Chunks), emptyError)
import Data.Text.Lazy.Internal.Chunks as Shared hiding (Text (..), characters, copy, emptyError, indexError)
import Data.Text.Lazy.Internal.Newer as Shared
import Prelude hiding (break, concat, drop, dropWhile, length, null, replicate, reverse, splitAt, tail, take, takeWhile)

-- | So many copies of a text, joined.
replicate :: Int64 -> Text -> Text
replicate copies = concat . List.genericReplicate copies

-- | Grows a text of at most so many characters from a seed.
unfoldrN :: Int64 -> (seed -> Maybe (Char, seed)) -> seed -> Text
unfoldrN limit step = pack . List.genericTake limit . List.unfoldr step

-- | Compares the number of characters with a number, without counting beyond it.
compareLength :: Text -> Int64 -> Ordering
compareLength text limit = if null (drop limit text) then compare (length text) limit else GT

-- | Combines the characters at each position that both texts have.
zipWith :: (Char -> Char -> Char) -> Text -> Text -> Text
zipWith f first second = pack (List.zipWith f (unpack first) (unpack second))

-- | The successive results of a right fold.
scanr :: (Char -> Char -> Char) -> Char -> Text -> Text
scanr f end = pack . List.scanr f end . unpack

-- | Scans from the left and from the right that start with a character of the text.
scanl1, scanr1 :: (Char -> Char -> Char) -> Text -> Text
scanl1 f = pack . List.scanl1 f . unpack
scanr1 f = pack . List.scanr1 f . unpack

-- | The text in another case.
toUpper, toLower, toCaseFold, toTitle :: Text -> Text
toUpper = fromChunks . fmap Strict.toUpper . toChunks
toLower = fromChunks . fmap Strict.toLower . toChunks
toCaseFold = fromChunks . fmap Strict.toCaseFold . toChunks
toTitle = fromStrict . Strict.toTitle . toStrict

-- | Pads a text to a width with a character: on the right, on the left, or on both sides.
justifyLeft, justifyRight, center :: Int64 -> Char -> Text -> Text
justifyLeft width filler = fromStrict . Strict.justifyLeft (fromIntegral width) filler . toStrict
justifyRight width filler = fromStrict . Strict.justifyRight (fromIntegral width) filler . toStrict
center width filler = fromStrict . Strict.center (fromIntegral width) filler . toStrict

-- | The last so many characters, and all but those.
takeEnd, dropEnd :: Int64 -> Text -> Text
takeEnd wanted = reverse . take wanted . reverse
dropEnd unwanted = reverse . drop unwanted . reverse

-- | The longest suffix whose characters satisfy a predicate, the text without it, and without such a prefix too.
takeWhileEnd, dropWhileEnd, dropAround :: (Char -> Bool) -> Text -> Text
takeWhileEnd satisfies = fromStrict . Strict.takeWhileEnd satisfies . toStrict
dropWhileEnd satisfies = fromStrict . Strict.dropWhileEnd satisfies . toStrict
dropAround satisfies = dropWhileEnd satisfies . dropWhile satisfies

-- | The text without white space at its ends, at its start, or at its end.
strip, stripStart, stripEnd :: Text -> Text
strip = dropAround isSpace
stripStart = dropWhile isSpace
stripEnd = dropWhileEnd isSpace

-- | Consecutive pieces of one length; the last may be shorter.
chunksOf :: Int64 -> Text -> [Text]
chunksOf width = List.takeWhile (not . null) . List.unfoldr (Just . splitAt width)

-- | The pieces between the characters that satisfy a predicate.
split :: (Char -> Bool) -> Text -> [Text]
split separates text = piece : if null rest then [] else split separates (tail rest)
  where (piece, rest) = break separates text

-- | The pieces between the occurrences of a text that is not empty.
splitOn :: Text -> Text -> [Text]
splitOn separator text
  | null separator = emptyError "splitOn"
  | otherwise = piece : if null rest then [] else splitOn separator (drop (length separator) rest)
  where (piece, rest) = breakOn separator text

-- | Cuts a text before the first, or after the last, occurrence of a text that is not empty.
breakOn, breakOnEnd :: Text -> Text -> (Text, Text)
breakOn needle
  | null needle = emptyError "breakOn"
  | otherwise = bimap fromChunks Chunks . search . toChunks
  where
    wanted = toStrict needle
    search [] = ([], [])
    search (chunk : later) = case Strict.breakOn wanted chunk of
      (front, found)
        | not (Strict.null found) -> ([front], found : later)
        | Just start <- List.find (isPrefixOf needle . Chunks . (: later)) (ends chunk) ->
            ([Strict.dropEnd (Strict.length start) chunk], start : later)
        | otherwise -> let (more, rest) = search later in (chunk : more, rest)
    -- Where an occurrence could start and run on into the next chunk.
    ends = List.init . Strict.tails . Strict.takeEnd (Strict.length wanted - 1)
breakOnEnd needle = bimap fromStrict fromStrict . Strict.breakOnEnd (toStrict needle) . toStrict

-- | 'breakOn' at each occurrence that does not overlap an earlier one.
breakOnAll :: Text -> Text -> [(Text, Text)]
breakOnAll needle = fmap (bimap fromStrict fromStrict) . Strict.breakOnAll (toStrict needle) . toStrict

-- | Whether the first text occurs in the second.
isInfixOf :: Text -> Text -> Bool
isInfixOf needle text = null needle || not (null (snd (breakOn needle text)))

-- | How often a text that is not empty occurs without overlapping itself.
count :: Text -> Text -> Int64
count needle
  | null needle = emptyError "count"
  | otherwise = fromIntegral . subtract 1 . List.length . splitOn needle

-- | Replaces each occurrence of the first text, which must not be empty, by the second.
replace :: Text -> Text -> Text -> Text
replace needle replacement = intercalate replacement . splitOn needle

-- | The longest common prefix, if it is not empty, and what follows it in each text.
commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes first second = lazily <$> Strict.commonPrefixes (toStrict first) (toStrict second)
  where lazily (prefix, left, right) = (fromStrict prefix, fromStrict left, fromStrict right)
