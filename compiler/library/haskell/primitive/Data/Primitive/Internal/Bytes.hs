-- | The representation of arrays of bytes.
module Data.Primitive.Internal.Bytes
  ( ByteArray (..), MutableByteArray (..), mutable, wholeOf, storage, usedSize
  ) where

import Base.Primitive
import Base.Types (Bytes)

-- | An immutable array of bytes.
newtype ByteArray = ByteArray Bytes

-- | A mutable array of bytes. The machine's arrays cannot shrink, so a cell says how much of it is in use.
data MutableByteArray s = MutableByteArray !Bytes !(Ref Int)

-- | All of the bytes.
mutable :: Bytes -> IO (MutableByteArray s)
mutable bytes = (refNew $! bytesLength bytes) >>= \used -> pure $! MutableByteArray bytes used

-- | The number of bytes in use.
usedSize :: MutableByteArray s -> IO Int
usedSize (MutableByteArray _ used) = refRead used

-- | 'mutable' outside an action, and the way back.
wholeOf :: Bytes -> MutableByteArray s
wholeOf = unsafePerformIO . mutable

storage :: MutableByteArray s -> Bytes
storage (MutableByteArray bytes _) = bytes
