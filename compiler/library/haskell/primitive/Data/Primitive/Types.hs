{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The types that can be packed into bytes.
module Data.Primitive.Types (Prim (..), defaultSetByteArray#, defaultSetOffAddr#, PrimStorable (..), Ptr (..)) where

import Base.Unboxed
import Data.Primitive.Internal.Packed
import Foreign.Storable (Storable (peekElemOff, pokeElemOff))
import qualified Foreign.Storable as Storable

-- | A value that is stored in memory as it is packed.
newtype PrimStorable a = PrimStorable { getPrimStorable :: a }

instance Prim a => Storable (PrimStorable a) where
  sizeOf = sizeOf . getPrimStorable
  alignment = alignment . getPrimStorable
  peekElemOff (Ptr start) (I# at) = PrimStorable <$> IO (readOffAddr# start at)
  pokeElemOff (Ptr start) (I# at) (PrimStorable element) =
    IO (\s -> case writeOffAddr# start at element s of after -> (# after, () #))
