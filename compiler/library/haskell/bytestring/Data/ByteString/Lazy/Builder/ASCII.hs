-- | An older name for "Data.ByteString.Builder".
module Data.ByteString.Lazy.Builder.ASCII
  ( module Data.ByteString.Builder, byteStringHexFixed, lazyByteStringHexFixed
  ) where

import qualified Data.ByteString as Strict
import Data.ByteString.Builder
import qualified Data.ByteString.Lazy as Lazy

byteStringHexFixed :: Strict.ByteString -> Builder
byteStringHexFixed = byteStringHex

lazyByteStringHexFixed :: Lazy.ByteString -> Builder
lazyByteStringHexFixed = lazyByteStringHex
