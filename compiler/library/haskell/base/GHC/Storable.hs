{-# LANGUAGE CPP #-}

-- | 'peekElemOff' and 'pokeElemOff' at each basic type.
module GHC.Storable where

import Foreign

#define ACCESS(reader, writer, element) reader :: Ptr (element) -> Int -> IO (element); reader = peekElemOff; \
  writer :: Ptr (element) -> Int -> element -> IO (); writer = pokeElemOff

ACCESS(readIntOffPtr, writeIntOffPtr, Int)
ACCESS(readInt8OffPtr, writeInt8OffPtr, Int8)
ACCESS(readInt16OffPtr, writeInt16OffPtr, Int16)
ACCESS(readInt32OffPtr, writeInt32OffPtr, Int32)
ACCESS(readInt64OffPtr, writeInt64OffPtr, Int64)
ACCESS(readWordOffPtr, writeWordOffPtr, Word)
ACCESS(readWord8OffPtr, writeWord8OffPtr, Word8)
ACCESS(readWord16OffPtr, writeWord16OffPtr, Word16)
ACCESS(readWord32OffPtr, writeWord32OffPtr, Word32)
ACCESS(readWord64OffPtr, writeWord64OffPtr, Word64)
ACCESS(readFloatOffPtr, writeFloatOffPtr, Float)
ACCESS(readDoubleOffPtr, writeDoubleOffPtr, Double)
ACCESS(readWideCharOffPtr, writeWideCharOffPtr, Char)
ACCESS(readPtrOffPtr, writePtrOffPtr, Ptr a)
ACCESS(readFunPtrOffPtr, writeFunPtrOffPtr, FunPtr a)
ACCESS(readStablePtrOffPtr, writeStablePtrOffPtr, StablePtr a)
