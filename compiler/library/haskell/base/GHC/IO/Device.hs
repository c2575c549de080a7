-- | The kinds of things that a handle may be on.
module GHC.IO.Device (IODeviceType (..), SeekMode (..)) where

import System.IO

data IODeviceType = Directory | Stream | RegularFile | RawDevice
  deriving Eq
