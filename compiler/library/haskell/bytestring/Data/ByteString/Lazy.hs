{-# LANGUAGE CPP #-}

-- | Lazy strings of bytes, made of packed chunks. Import this module qualified.
module Data.ByteString.Lazy (ByteString, module Data.ByteString.Lazy, module Shared) where

import qualified Data.ByteString as Strict
import Data.Word (Word8)
#include "Lazy/Internal/Imports.inc"

#define PACKED ByteString
#define ELEMENT Word8
#include "Lazy/Internal/Elements.inc"
#include "Lazy/Internal/Positions.inc"
