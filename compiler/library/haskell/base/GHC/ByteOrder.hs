-- | The order of the bytes of a number in memory.
module GHC.ByteOrder (ByteOrder (..), targetByteOrder) where

data ByteOrder = BigEndian | LittleEndian
  deriving (Eq, Ord, Bounded, Enum, Read, Show)

-- | It is the same on every host.
targetByteOrder :: ByteOrder
targetByteOrder = LittleEndian
