{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

-- | A text as a slice of an array of UTF-8, as in text 2. A slice that is not well-formed gives wrong characters or an
-- exception, but nothing outside its array.
module Data.Text.Internal
  ( Text (Text), StrictText, text, textP, empty, empty_, append, pack, safe, firstf, mul, mul32, mul64, showText
  ) where

import Base.Primitive (unsafeCoerce)
import Data.Int
import Data.Text (StrictText, Text, append, empty, pack)
import Data.Text.Array (Array)
import qualified Data.Text.Array as Array
import Data.Text.Internal.Utf8 (pattern Slice)

infixl 7 `mul`, `mul32`, `mul64`

-- | The array, and the offset and the length in bytes.
pattern Text :: Array -> Int -> Int -> Text
pattern Text array offset size <- (parts -> (array, offset, size))
  where Text array offset size = text array offset size
{-# COMPLETE Text #-}

parts :: Text -> (Array, Int, Int)
{-# INLINE parts #-}
parts (Slice bytes start end) = let !size = end - start in (unsafeCoerce bytes, start, size)

text, textP :: Array -> Int -> Int -> Text
{-# INLINE text #-}
text array offset size = Slice (unsafeCoerce array) offset (offset + size)
textP = text

empty_ :: Text
empty_ = empty

-- | U+FFFD for a surrogate, which a text cannot hold.
safe :: Char -> Char
safe c = if c >= '\xd800' && c <= '\xdfff' then '\xfffd' else c

firstf :: (a -> c) -> Maybe (a, b) -> Maybe (c, b)
firstf f = fmap (\(a, b) -> (f a, b))

-- | A product that must not overflow.
mul :: Int -> Int -> Int
mul = checked

mul32 :: Int32 -> Int32 -> Int32
mul32 = checked

mul64 :: Int64 -> Int64 -> Int64
mul64 = checked

checked :: Integral a => a -> a -> a
checked a b = if toInteger (a * b) == toInteger a * toInteger b then a * b else error "overflow"

-- | The bytes of a text, for debugging.
showText :: Text -> String
showText (Text array offset size) = unwords ["Text", show (Array.toList array offset size), show offset, show size]
