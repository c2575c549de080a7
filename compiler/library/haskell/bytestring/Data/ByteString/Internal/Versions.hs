-- | The operations of Data.ByteString.Internal.Shared that older or newer versions of bytestring have.
module Data.ByteString.Internal.Versions
  ( takeEnd, dropEnd, initsNE, tailsNE, findSubstring, findSubstrings, isValidUtf8
  ) where

import Base.Types (Bytes)
import Data.ByteString.Internal.Slice
import Data.List.NonEmpty (NonEmpty, fromList)
import Data.Maybe (listToMaybe)
import Prelude hiding (drop, length, null, take)

foreign import prim "text.validate" wellFormedUpTo :: Bytes -> Int -> Int -> Int

-- | The last so many bytes, and all but those.
takeEnd, dropEnd :: Int -> ByteString -> ByteString
takeEnd count string = drop (length string - max 0 count) string
dropEnd count string = take (length string - max 0 count) string

-- | 'inits' and 'tails', which are never empty.
initsNE, tailsNE :: ByteString -> NonEmpty ByteString
initsNE = fromList . inits
tailsNE = fromList . tails

-- | The first position at which a string occurs in another.
findSubstring :: ByteString -> ByteString -> Maybe Int
findSubstring needle = listToMaybe . findSubstrings needle

-- | The positions of all the occurrences that do not overlap.
findSubstrings :: ByteString -> ByteString -> [Int]
findSubstrings needle string = if null needle then [0 .. length string] else from 0
  where
    from start = case search needle (drop start string) of
      found | found < 0 -> []
            | otherwise -> start + found : from (start + found + length needle)

-- | Whether the bytes are well-formed UTF-8.
isValidUtf8 :: ByteString -> Bool
isValidUtf8 (Slice bytes start end) = wellFormedUpTo bytes start end == end
