{-# LANGUAGE CPP #-}

-- | Packed strings of bytes, seen as Latin-1 characters. Import this module qualified.
module Data.ByteString.Char8
  ( module Data.ByteString.Char8, module Data.ByteString.Internal.Shared, readInt, readInteger
  ) where

import Data.ByteString.Internal.Number
import Data.ByteString.Internal.Slice (terminated)
import Data.Coerce (coerce)
import Prelude (Char)
#include "Internal/Imports.inc"

#define PACKED ByteString
#define ELEMENT Char
#include "Internal/Elements.inc"
#include "Internal/Positions.inc"
#include "Internal/Lines.inc"

-- | The string without white space at its start.
dropSpace :: ByteString -> ByteString
dropSpace = dropWhile isWhiteSpace
