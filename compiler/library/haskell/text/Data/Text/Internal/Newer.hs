{-# LANGUAGE MagicHash, PatternSynonyms #-}

-- | The operations that text 2 adds.
module Data.Text.Internal.Newer where

import Base.Unboxed (Addr#)
import Data.Foldable (foldlM)
import Data.List.NonEmpty (NonEmpty, fromList)
import Data.Text.Internal.Characters
import Data.Text.Internal.Substrings
import Data.Text.Internal.Utf8
import qualified GHC.CString as Literal
import Prelude (Bool, Char, Int, Monad (..), Show)
import Prelude (flip, negate, otherwise, pure, ($!), (-), (.), (<), (<=), (==))
import qualified Prelude

type StrictText = Text

-- | A value as 'Prelude.show' gives it.
show :: Show a => a -> Text
show = pack . Prelude.show

-- | Whether every character is below 128.
isAscii :: Text -> Bool
isAscii text@(Slice _ start end) = length text == end - start

-- | The number of bytes that so many characters take or, if there are fewer, the negation of their number.
measureOff :: Int -> Text -> Int
measureOff wanted text
  | wanted <= length front = case front of Slice _ start end -> end - start
  | otherwise = negate (length front)
  where front = take wanted text

-- | 'inits' and 'tails', which are never empty.
initsNE, tailsNE :: Text -> NonEmpty Text
initsNE = fromList . inits
tailsNE = fromList . tails

-- | 'foldr' that evaluates each step.
foldr' :: (Char -> a -> a) -> a -> Text -> a
foldr' f end = foldl' (flip f) end . reverse

-- | 'foldl'' with effects.
foldlM' :: Monad m => (a -> Char -> m a) -> a -> Text -> m a
foldlM' f start text = foldlM (\ !sofar -> f sofar) start (unpack text) >>= (pure $!)

-- | 'span' by a test with effects, from the start or from the end.
spanM, spanEndM :: Monad m => (Char -> m Bool) -> Text -> m (Text, Text)
spanM passes (Slice bytes start end) = go start
  where
    go at | at < end = next bytes at (\c after -> passes c >>= \holds -> if holds then go after else cut at)
          | otherwise = cut at
    cut at = pure (Slice bytes start at, Slice bytes at end)
spanEndM passes (Slice bytes start end) = go end
  where
    go at | start < at = previous bytes at (\c before -> passes c >>= \holds -> if holds then go before else cut at)
          | otherwise = cut at
    cut at = pure (Slice bytes start at, Slice bytes at end)

-- | The text of a literal.
unpackCString# :: Addr# -> Text
unpackCString# literal = pack (Literal.unpackCStringUtf8# literal)
