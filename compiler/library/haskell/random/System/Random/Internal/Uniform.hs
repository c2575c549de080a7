{-# LANGUAGE DefaultSignatures #-}

-- | The types whose values can be drawn with equal probabilities: out of all of them, or out of a range.
module System.Random.Internal.Uniform
  ( Uniform (..), UniformRange (..), uniformViaFiniteM, uniformEnumM, uniformEnumRM, uniformByteStringM
  , uniformDouble01M, uniformDoublePositive01M, uniformFloat01M, uniformFloatPositive01M
  ) where

import Data.Bits
import Data.ByteString (ByteString)
import Data.ByteString.Short (fromShort)
import Data.Char (chr, ord)
import Data.Int
import Data.Proxy
import Data.Word
import Base.Generics
import Numeric.Natural
import System.Random.Internal.Finite
import System.Random.Internal.Generator

-- | Types with finitely many values.
class Uniform a where
  -- | Any value.
  uniformM :: StatefulGen g m => g -> m a
  default uniformM :: (StatefulGen g m, Generic a, GUniform (Rep a)) => g -> m a
  uniformM source = to <$> guniformM source

-- | Types with ranges.
class UniformRange a where
  -- | A value between two others, in either order, which may be one of them.
  uniformRM :: StatefulGen g m => (a, a) -> g -> m a

-- * Whole numbers

instance Uniform Word8 where uniformM = uniformWord8
instance Uniform Word16 where uniformM = uniformWord16
instance Uniform Word32 where uniformM = uniformWord32
instance Uniform Word64 where uniformM = uniformWord64
instance Uniform Word where uniformM = fmap fromIntegral . uniformWord64
instance Uniform Int8 where uniformM = fmap fromIntegral . uniformWord8
instance Uniform Int16 where uniformM = fmap fromIntegral . uniformWord16
instance Uniform Int32 where uniformM = fmap fromIntegral . uniformWord32
instance Uniform Int64 where uniformM = fmap fromIntegral . uniformWord64
instance Uniform Int where uniformM = fmap fromIntegral . uniformWord64

instance UniformRange Word8 where uniformRM = multiplied
instance UniformRange Word16 where uniformRM = multiplied
instance UniformRange Word32 where uniformRM = multiplied
instance UniformRange Word64 where uniformRM range source = masked (uniformWord64 source) range
instance UniformRange Word where uniformRM range source = masked (uniformWord64 source) range
instance UniformRange Int8 where uniformRM range source = masked (uniformWord8 source) range
instance UniformRange Int16 where uniformRM range source = masked (uniformWord16 source) range
instance UniformRange Int32 where uniformRM range source = masked (uniformWord32 source) range
instance UniformRange Int64 where uniformRM range source = masked (uniformWord64 source) range
instance UniformRange Int where uniformRM range source = masked (uniformWord64 source) range

multiplied :: (Integral a, StatefulGen g m) => (a, a) -> g -> m a
{-# INLINE multiplied #-}
multiplied (one, other) source = (\offset -> low + fromIntegral offset) <$> uniformWord32R distance source
  where
    !low = min one other
    !distance = fromIntegral (max one other - low)

masked :: (Integral a, Integral w, FiniteBits w, Monad m) => m w -> (a, a) -> m a
{-# INLINE masked #-}
masked draw (one, other)
  | one == other = pure one
  | otherwise = byMasking draw (fromIntegral (max one other - low)) >>= \offset -> pure $! low + fromIntegral offset
  where low = min one other

instance UniformRange Integer where
  uniformRM (one, other) source
    | distance < bit 64 = (\offset -> low + toInteger offset) <$> uniformRM (0, fromInteger distance :: Word64) source
    | otherwise = (low +) <$> bigUpTo distance source
    where
      low = min one other
      distance = abs (other - one)

instance UniformRange Natural where
  uniformRM (one, other) source = fromInteger <$> uniformRM (toInteger one, toInteger other) source

-- * Enumerations

instance Uniform () where uniformM _ = pure ()
instance UniformRange () where uniformRM _ _ = pure ()
instance Uniform Bool where uniformM = fmap odd . uniformWord8

instance UniformRange Bool where
  uniformRM (one, other) source = if one == other then pure one else uniformM source

instance Uniform Char where
  uniformM source = chr . fromIntegral <$> byMultiplying (uniformWord32 source) (fromIntegral (ord maxBound))

instance UniformRange Char where
  uniformRM (one, other) source = chr <$> multiplied (ord one, ord other) source

-- | 'uniformM' for an enumeration.
uniformEnumM :: forall a g m. (Enum a, Bounded a, StatefulGen g m) => g -> m a
uniformEnumM = uniformEnumRM (minBound, maxBound)

-- | 'uniformRM' for an enumeration.
uniformEnumRM :: forall a g m. (Enum a, StatefulGen g m) => (a, a) -> g -> m a
uniformEnumRM (one, other) source = toEnum <$> uniformRM (fromEnum one, fromEnum other) source

-- * Floating-point numbers

instance UniformRange Double where uniformRM range source = between (uniformDouble01M source) range
instance UniformRange Float where uniformRM range source = between (uniformFloat01M source) range

-- | A weighted mean cannot overflow, as the difference of the bounds could.
between :: (RealFloat a, Monad m) => m a -> (a, a) -> m a
{-# INLINE between #-}
between draw (one, other)
  | one == other = pure one
  | isInfinite one || isInfinite other = pure $! one + other
  | otherwise = draw >>= \weight -> pure $! weight * one + (1 - weight) * other

-- | A number from 0 to 1. The second is never 0.
uniformDouble01M, uniformDoublePositive01M :: forall g m. StatefulGen g m => g -> m Double
uniformDouble01M source = uniformWord64 source >>= \word -> pure $! fromIntegral word * 0x1p-64
uniformDoublePositive01M source = (+ 0x1p-65) <$> uniformDouble01M source

-- | A number from 0 to 1. The second is never 0.
uniformFloat01M, uniformFloatPositive01M :: forall g m. StatefulGen g m => g -> m Float
uniformFloat01M source = uniformWord32 source >>= \word -> pure $! fromIntegral word * 0x1p-32
uniformFloatPositive01M source = (+ 0x1p-33) <$> uniformFloat01M source

-- * Structures

-- | This many random bytes.
uniformByteStringM :: StatefulGen g m => Int -> g -> m ByteString
uniformByteStringM count = fmap fromShort . uniformShortByteString count

instance (Uniform a, Uniform b) => Uniform (a, b) where
  uniformM source = (,) <$> uniformM source <*> uniformM source

instance (Uniform a, Uniform b, Uniform c) => Uniform (a, b, c) where
  uniformM source = (\(a, b) -> (,,) a b) <$> uniformM source <*> uniformM source

instance (Uniform a, Uniform b, Uniform c, Uniform d) => Uniform (a, b, c, d) where
  uniformM source = (\(a, b, c) -> (,,,) a b c) <$> uniformM source <*> uniformM source

instance (Uniform a, Uniform b, Uniform c, Uniform d, Uniform e) => Uniform (a, b, c, d, e) where
  uniformM source = (\(a, b, c, d) -> (,,,,) a b c d) <$> uniformM source <*> uniformM source

instance (Uniform a, Uniform b, Uniform c, Uniform d, Uniform e, Uniform f) => Uniform (a, b, c, d, e, f) where
  uniformM source = (\(a, b, c, d, e) -> (,,,,,) a b c d e) <$> uniformM source <*> uniformM source

instance (Uniform a, Uniform b, Uniform c, Uniform d, Uniform e, Uniform f, Uniform g)
  => Uniform (a, b, c, d, e, f, g) where
  uniformM source = (\(a, b, c, d, e, f) -> (,,,,,,) a b c d e f) <$> uniformM source <*> uniformM source

-- | The representations that can be drawn: a product field by field, and a sum as one number.
class GUniform f where
  guniformM :: StatefulGen g m => g -> m (f p)

instance GUniform U1 where guniformM _ = pure U1
instance Uniform a => GUniform (K1 i a) where guniformM = fmap K1 . uniformM
instance GUniform f => GUniform (M1 i c f) where guniformM = fmap M1 . guniformM
instance (GUniform f, GUniform h) => GUniform (f :*: h) where
  guniformM source = (:*:) <$> guniformM source <*> guniformM source
instance (GFinite f, GFinite h) => GUniform (f :+: h) where guniformM = byNumber

-- | 'uniformM' that draws one number for the whole value.
uniformViaFiniteM :: (StatefulGen g m, Generic a, GFinite (Rep a)) => g -> m a
uniformViaFiniteM source = to <$> byNumber source

byNumber :: forall f g m p. (GFinite f, StatefulGen g m) => g -> m (f p)
byNumber source = gnumbered <$> number
  where
    Count count plain = gcardinality (Proxy @f)
    number
      | count <= bit 64 = toInteger <$> uniformWord64R (fromInteger (count - 1)) source
      | plain = manyWords (popCount (count - 1)) source
      | otherwise = bigUpTo (count - 1) source
