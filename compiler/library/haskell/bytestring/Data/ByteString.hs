{-# LANGUAGE CPP #-}

-- | Packed strings of bytes. Import this module qualified.
module Data.ByteString (module Data.ByteString, module Data.ByteString.Internal.Shared) where

import Data.Word (Word8)
#include "ByteString/Internal/Imports.inc"

#define PACKED ByteString
#define ELEMENT Word8
#include "ByteString/Internal/Elements.inc"
#include "ByteString/Internal/Positions.inc"

-- | What comes before the first occurrence of a byte, and the rest.
breakByte :: Word8 -> ByteString -> (ByteString, ByteString)
breakByte byte = break (== byte)
