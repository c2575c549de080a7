-- | Compact strings of bytes, for keys and other small things that live long. Import this module qualified.
module Data.ByteString.Short
  ( ShortByteString, toShort, fromShort, pack, unpack, empty, null, length, index
  , packCString, packCStringLen, useAsCString, useAsCStringLen
  ) where

import Data.ByteString.Short.Internal
import Prelude ()
