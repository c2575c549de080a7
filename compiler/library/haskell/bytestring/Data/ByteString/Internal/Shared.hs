-- | What Data.ByteString and Data.ByteString.Char8 both export, whatever they take an element to be.
module Data.ByteString.Internal.Shared
  ( ByteString, empty, null, length, append, concat, intercalate, copy, take, drop, splitAt, inits, tails
  , isPrefixOf, isSuffixOf, isInfixOf, stripPrefix, stripSuffix, breakSubstring, sort
  , module Data.ByteString.Internal.IO, module Data.ByteString.Internal.Memory
  , module Data.ByteString.Internal.Versions
  ) where

import Data.ByteString.Internal.IO
import Data.ByteString.Internal.Memory
import Data.ByteString.Internal.Slice
import Data.ByteString.Internal.Versions
import Prelude ()
