{-# LANGUAGE CPP #-}

-- | Lazy strings of bytes, and the operations that do not look at single bytes.
module Data.ByteString.Lazy.Internal.Chunks where

import qualified Base.IsList as Listed
import Control.DeepSeq
import qualified Data.ByteString.Char8 as Strict
import Data.ByteString.Lazy.Internal.Batch
import Data.Int (Int64)
import qualified Data.List as List
import Data.String (IsString (..))
import Data.Word (Word8)
import Prelude hiding (concat, cycle, drop, length, null, splitAt, take)

-- | A lazy sequence of bytes, in chunks that are not empty.
newtype ByteString = Chunks [Strict.ByteString]

characters :: Strict.ByteString -> String
characters = Strict.unpack

-- | The failure of the function with this name on an empty string.
emptyError :: String -> a
emptyError name = error ("Data.ByteString.Lazy." ++ name ++ ": empty ByteString")

-- | The failure of indexing at a position.
indexError :: Int64 -> a
indexError position = error ("Data.ByteString.Lazy.index: " ++ cause ++ show position)
  where cause = if position < 0 then "negative index: " else "index too large: "

#define PACKED ByteString
#include "Chunks.inc"

instance Listed.IsList ByteString where
  type Item ByteString = Word8
  fromList = Chunks . fmap Listed.fromList . batches
  toList = List.concatMap Listed.toList . toChunks
