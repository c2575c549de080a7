{-# LANGUAGE CPP #-}

-- | Lazy strings of bytes, seen as Latin-1 characters. Import this module qualified.
module Data.ByteString.Lazy.Char8 (ByteString, module Data.ByteString.Lazy.Char8, module Shared) where

import qualified Data.ByteString.Char8 as Strict
import Data.ByteString.Internal.Byte (isWhiteSpace)
import Data.ByteString.Lazy.Internal.Number as Shared
import Prelude (Char)
#include "Internal/Imports.inc"

#define PACKED ByteString
#define ELEMENT Char
#include "Internal/Elements.inc"
#include "Internal/Positions.inc"
#include "Internal/Lines.inc"
