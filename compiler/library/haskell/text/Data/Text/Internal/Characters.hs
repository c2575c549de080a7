{-# LANGUAGE CPP, PatternSynonyms #-}

-- | The operations on the characters of a text that it has in common with strings of bytes, and its instances.
module Data.Text.Internal.Characters where

import Base.Core (build)
import qualified Base.IsList as Listed
import Base.Primitive (bytesFind)
import qualified Data.ByteString as ByteString
import Data.ByteString.Internal.Slice (terminated)
import Data.Coerce (coerce)
import qualified Data.List as List
import Data.String (IsString (..))
import Data.Text.Internal.Utf8
import Prelude (Bool (..), Char, Int, Maybe (..))
import Prelude (Eq (..), Monoid (..), Num (..), Ord (..), Read (..), Semigroup (..), Show (..))
import Prelude (flip, fmap, fst, maybe, not, otherwise, snd, uncurry, ($!), (&&), (.), (||))
import Text.Printf (PrintfArg (..), formatString)

instance Show Text where
  showsPrec precedence = showsPrec precedence . unpack

instance Read Text where
  readsPrec precedence input = [(pack string, rest) | (string, rest) <- readsPrec precedence input]

instance IsString Text where
  fromString = pack

instance PrintfArg Text where
  formatArg = formatString . unpack

-- | The text of no characters.
empty :: Text
empty = mempty

-- | Whether the text is empty.
null :: Text -> Bool
null (Text bytes) = ByteString.null bytes

-- | The number of characters, in linear time.
length :: Text -> Int
length (Slice bytes start end) = countCharacters bytes start end

-- | Joins texts, with another between each two.
intercalate :: Text -> [Text] -> Text
intercalate separator = mconcat . List.intersperse separator

#define PACKED Text
#define ELEMENT Char
#include "../../../../bytestring/Data/ByteString/Internal/Elements.inc"
#include "../../../../bytestring/Data/ByteString/Internal/Lines.inc"

instance Listed.IsList Text where
  type Item Text = Char
  fromList = pack
  toList = unpack
