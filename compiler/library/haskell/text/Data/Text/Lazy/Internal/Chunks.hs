{-# LANGUAGE CPP #-}

-- | Lazy text, and the operations that it has in common with lazy strings of bytes.
module Data.Text.Lazy.Internal.Chunks where

import qualified Base.IsList as Listed
import Control.DeepSeq
import Data.ByteString.Lazy.Internal.Batch
import Data.Int (Int64)
import qualified Data.List as List
import Data.String (IsString (..))
import qualified Data.Text as Strict
import Data.Text.Internal.Utf8 (isWhiteSpace)
import Prelude (Bool, Char, Maybe (..), Ordering (..), String)
import Prelude (Eq (..), Monoid (..), Num (..), Ord (..), Read (..), Semigroup (..), Show (..))
import Prelude (error, flip, fmap, fromIntegral, fst, maybe, not, otherwise, snd, uncurry, (++), (.), (<$>))
import Text.Printf (PrintfArg (..), formatString)

-- | A lazy sequence of Unicode characters, in chunks that are not empty.
newtype Text = Chunks [Strict.Text]

instance PrintfArg Text where
  formatArg = formatString . unpack

characters :: Strict.Text -> String
characters = Strict.unpack

emptyError :: String -> a
emptyError name = error ("Data.Text.Lazy." ++ name ++ ": empty input")

indexError :: Int64 -> a
indexError position = error ("Data.Text.Lazy.index: " ++ if position < 0 then "Negative index" else "Index too large")

#define PACKED Text
#define ELEMENT Char
#include "../../../../../bytestring/Data/ByteString/Lazy/Internal/Chunks.inc"
#include "../../../../../bytestring/Data/ByteString/Lazy/Internal/Elements.inc"
#include "../../../../../bytestring/Data/ByteString/Lazy/Internal/Lines.inc"

instance Listed.IsList Text where
  type Item Text = Char
  fromList = pack
  toList = unpack
