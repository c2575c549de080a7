{-# LANGUAGE DerivingStrategies #-}

-- | The types that can be read from memory and written to it.
module Foreign.Storable (Storable (..)) where

import Base.Pointer
import Base.Primitive
import Data.Array.Internal.Element
import Data.Complex
import Data.Functor.Const
import Data.Functor.Identity
import Data.Int
import Data.Ord (Down (..))
import Data.Ratio
import Data.Word
import Foreign.Ptr

-- | Types with a fixed layout. An instance defines one of the three ways to read, and one of the three to write.
class Storable a where
  -- | The size of a value in bytes, and what its address is a multiple of. The argument only gives the type.
  sizeOf, alignment :: a -> Int

  peek :: Ptr a -> IO a
  peek pointer = peekElemOff pointer 0
  poke :: Ptr a -> a -> IO ()
  poke pointer = pokeElemOff pointer 0

  -- | At an offset that counts values.
  peekElemOff :: Ptr a -> Int -> IO a
  peekElemOff pointer at = peekByteOff pointer (at * sizeOf (undefined :: a))
  pokeElemOff :: Ptr a -> Int -> a -> IO ()
  pokeElemOff pointer at value = pokeByteOff pointer (at * sizeOf value) value

  -- | At an offset that counts bytes.
  peekByteOff :: Ptr b -> Int -> IO a
  peekByteOff pointer offset = peek (pointer `plusPtr` offset)
  pokeByteOff :: Ptr b -> Int -> a -> IO ()
  pokeByteOff pointer offset = poke (pointer `plusPtr` offset)

-- The machine reads a number only at a multiple of its size, so one at another offset goes through a buffer.
peekNumber :: forall a. Unboxed a => Ptr a -> IO a
{-# INLINE peekNumber #-}
peekNumber (Ptr bytes _ offset)
  | intAnd offset (size - 1) == 0 = readElement bytes (intShiftRight offset (intTrailingZeros size))
  | otherwise = bytesNew size >>= \buffer -> bytesCopy bytes offset buffer 0 size >> readElement buffer 0
  where size = width (undefined :: a)

pokeNumber :: Unboxed a => Ptr a -> a -> IO ()
{-# INLINE pokeNumber #-}
pokeNumber (Ptr bytes _ offset) number
  | intAnd offset (size - 1) == 0 = writeElement bytes (intShiftRight offset (intTrailingZeros size)) number
  | otherwise = bytesNew size >>= \buffer -> writeElement buffer 0 number >> bytesCopy buffer 0 bytes offset size
  where size = width number

instance Storable Int where { sizeOf = width; alignment = width; peek = peekNumber; poke = pokeNumber }
instance Storable Int8 where { sizeOf = width; alignment = width; peek = peekNumber; poke = pokeNumber }
instance Storable Int16 where { sizeOf = width; alignment = width; peek = peekNumber; poke = pokeNumber }
instance Storable Int32 where { sizeOf = width; alignment = width; peek = peekNumber; poke = pokeNumber }
instance Storable Int64 where { sizeOf = width; alignment = width; peek = peekNumber; poke = pokeNumber }
instance Storable Word where { sizeOf = width; alignment = width; peek = peekNumber; poke = pokeNumber }
instance Storable Word8 where { sizeOf = width; alignment = width; peek = peekNumber; poke = pokeNumber }
instance Storable Word16 where { sizeOf = width; alignment = width; peek = peekNumber; poke = pokeNumber }
instance Storable Word32 where { sizeOf = width; alignment = width; peek = peekNumber; poke = pokeNumber }
instance Storable Word64 where { sizeOf = width; alignment = width; peek = peekNumber; poke = pokeNumber }
instance Storable Char where { sizeOf = width; alignment = width; peek = peekNumber; poke = pokeNumber }
instance Storable Float where { sizeOf = width; alignment = width; peek = peekNumber; poke = pokeNumber }
instance Storable Double where { sizeOf = width; alignment = width; peek = peekNumber; poke = pokeNumber }
instance Storable (Ptr a) where { sizeOf = width; alignment = width; peek = peekNumber; poke = pokeNumber }
instance Storable () where { sizeOf _ = 0; alignment _ = 1; peek _ = pure (); poke _ _ = pure () }

deriving newtype instance Storable (FunPtr a)
deriving newtype instance Storable (StablePtr a)
deriving newtype instance Storable IntPtr
deriving newtype instance Storable WordPtr
deriving newtype instance Storable a => Storable (Const a b)
deriving newtype instance Storable a => Storable (Down a)
deriving newtype instance Storable a => Storable (Identity a)

instance Storable Bool where
  sizeOf _ = 4
  alignment _ = 4
  peek pointer = peek (castPtr pointer) >>= \number -> pure $! number /= (0 :: Word32)
  poke pointer truth = poke (castPtr pointer) (if truth then 1 else 0 :: Word32)

instance Storable a => Storable (Complex a) where
  sizeOf _ = 2 * sizeOf (undefined :: a)
  alignment _ = alignment (undefined :: a)
  peek pointer = (:+) <$> peek (castPtr pointer) <*> peekElemOff (castPtr pointer) 1
  poke pointer (real :+ imaginary) = poke (castPtr pointer) real >> pokeElemOff (castPtr pointer) 1 imaginary

instance (Storable a, Integral a) => Storable (Ratio a) where
  sizeOf _ = 2 * sizeOf (undefined :: a)
  alignment _ = alignment (undefined :: a)
  peek pointer = (\(above :+ below) -> above % below) <$> peek (castPtr pointer)
  poke pointer ratio = poke (castPtr pointer) (numerator ratio :+ denominator ratio)
