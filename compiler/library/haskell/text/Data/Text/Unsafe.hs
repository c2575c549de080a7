{-# LANGUAGE PatternSynonyms #-}

-- | Access to a text by offset, in constant time. Whatever the names say, an offset counts bytes of UTF-8.
module Data.Text.Unsafe
  ( Iter (..), iter, iter_, reverseIter, reverseIter_, lengthWord8, takeWord8, dropWord8
  , lengthWord16, takeWord16, dropWord16, unsafeHead, unsafeTail
  , unsafeDupablePerformIO, inlinePerformIO, inlineInterleaveST, iterArray, reverseIterArray
  ) where

import Base.Primitive (unsafeCoerce)
import qualified Data.ByteString as ByteString
import qualified Data.Text as Text
import Data.Text.Array (Array)
import Data.Text.Internal.Unsafe
import Data.Text.Internal.Utf8
import System.IO.Unsafe (unsafeDupablePerformIO)

-- | A character, and the step to the offset after it.
data Iter = Iter !Char !Int
  deriving Show

-- | The character that starts at an offset.
iter :: Text -> Int -> Iter
iter (Slice bytes start _) offset = next bytes at (\c after -> Iter c (after - at))
  where at = start + offset

-- | The character that ends at an offset, and the step to the offset before it.
reverseIter :: Text -> Int -> (Char, Int)
reverseIter (Slice bytes start _) offset = previous bytes after (\c before -> (c, before - after))
  where after = start + offset + 1

-- | The step alone.
iter_, reverseIter_ :: Text -> Int -> Int
iter_ text offset = case iter text offset of Iter _ step -> step
reverseIter_ text = snd . reverseIter text

-- | The offset of the end.
lengthWord8, lengthWord16 :: Text -> Int
lengthWord8 = lengthWord16
lengthWord16 (Text bytes) = ByteString.length bytes

-- | The text before an offset, and from it on.
takeWord8, dropWord8, takeWord16, dropWord16 :: Int -> Text -> Text
takeWord8 = takeWord16
dropWord8 = dropWord16
takeWord16 offset (Text bytes) = Text (ByteString.take offset bytes)
dropWord16 offset (Text bytes) = Text (ByteString.drop offset bytes)

-- | The first character of a text that is not empty.
unsafeHead :: Text -> Char
unsafeHead = Text.head

-- | All but the first character of a text that is not empty.
unsafeTail :: Text -> Text
unsafeTail = Text.tail

-- | The character that starts, or that ends, at an offset in an array.
iterArray, reverseIterArray :: Array -> Int -> Iter
{-# INLINE iterArray #-}
iterArray array at = next (unsafeCoerce array) at (\c after -> Iter c (after - at))
reverseIterArray array at = previous (unsafeCoerce array) (at + 1) (\c before -> Iter c (before - at - 1))
