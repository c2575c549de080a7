{-# LANGUAGE DefaultSignatures #-}

-- | Numbering the values of a finite type, so that one random number can choose among them.
module System.Random.Internal.Finite (Finite (..), GFinite (..), Count (..)) where

import Data.Int
import Data.Proxy
import Data.Void
import Data.Word
import Base.Generics

-- | A number of values, and whether they are plain bits: made of words and products, but no sums.
data Count = Count { total :: Integer, isBits :: Bool }

counted :: Integer -> Count
counted n = Count n False

bits :: Int -> Count
bits width = Count (2 ^ width) True

-- | Types with finitely many values. An instance needs no more than 'Generic'.
class Finite a where
  -- | How many values there are.
  cardinality :: Proxy a -> Count
  default cardinality :: GFinite (Rep a) => Proxy a -> Count
  cardinality _ = gcardinality (Proxy @(Rep a))

  -- | The value with a number below that.
  numbered :: Integer -> a
  default numbered :: (Generic a, GFinite (Rep a)) => Integer -> a
  numbered = to . gnumbered

-- | 'Finite' for representations.
class GFinite f where
  gcardinality :: Proxy f -> Count
  gnumbered :: Integer -> f p

instance GFinite V1 where { gcardinality _ = counted 0; gnumbered _ = error "GFinite: V1 has no inhabitants" }
instance GFinite U1 where { gcardinality _ = bits 0; gnumbered _ = U1 }
instance Finite a => GFinite (K1 i a) where { gcardinality _ = cardinality (Proxy @a); gnumbered = K1 . numbered }
instance GFinite f => GFinite (M1 i c f) where { gcardinality _ = gcardinality (Proxy @f); gnumbered = M1 . gnumbered }

instance (GFinite f, GFinite g) => GFinite (f :+: g) where
  gcardinality _ = counted (total (gcardinality (Proxy @f)) + total (gcardinality (Proxy @g)))
  gnumbered n = if n < lefts then L1 (gnumbered n) else R1 (gnumbered (n - lefts))
    where lefts = total (gcardinality (Proxy @f))

instance (GFinite f, GFinite g) => GFinite (f :*: g) where
  gcardinality _ = case (gcardinality (Proxy @f), gcardinality (Proxy @g)) of
    (Count m plain, Count n alsoPlain) -> Count (m * n) (plain && alsoPlain)
  gnumbered n = let (high, low) = n `quotRem` total (gcardinality (Proxy @g)) in gnumbered high :*: gnumbered low

instance Finite Void where { cardinality _ = counted 0; numbered _ = error "GFinite: V1 has no inhabitants" }
instance Finite () where { cardinality _ = bits 0; numbered _ = () }
instance Finite Bool where { cardinality _ = bits 1; numbered = odd }
instance Finite Ordering where { cardinality _ = counted 3; numbered = toEnum . fromInteger }
instance Finite Char where { cardinality _ = counted 0x110000; numbered = toEnum . fromInteger }
instance Finite Int8 where { cardinality _ = bits 8; numbered n = minBound + fromInteger n }
instance Finite Int16 where { cardinality _ = bits 16; numbered n = minBound + fromInteger n }
instance Finite Int32 where { cardinality _ = bits 32; numbered n = minBound + fromInteger n }
instance Finite Int64 where { cardinality _ = bits 64; numbered n = minBound + fromInteger n }
instance Finite Int where { cardinality _ = bits 64; numbered n = minBound + fromInteger n }
instance Finite Word8 where { cardinality _ = bits 8; numbered = fromInteger }
instance Finite Word16 where { cardinality _ = bits 16; numbered = fromInteger }
instance Finite Word32 where { cardinality _ = bits 32; numbered = fromInteger }
instance Finite Word64 where { cardinality _ = bits 64; numbered = fromInteger }
instance Finite Word where { cardinality _ = bits 64; numbered = fromInteger }

instance Finite a => Finite (Maybe a) where
  cardinality _ = gcardinality (Proxy @(U1 :+: Rec0 a))
  numbered n = if n == 0 then Nothing else Just (numbered (n - 1))

instance (Finite a, Finite b) => Finite (Either a b) where
  cardinality _ = gcardinality (Proxy @(Rec0 a :+: Rec0 b))
  numbered n = case gnumbered n of
    L1 (K1 left) -> Left left
    R1 (K1 right) -> Right right

instance (Finite a, Finite b) => Finite (a, b) where
  cardinality _ = gcardinality (Proxy @(Rec0 a :*: Rec0 b))
  numbered n = case gnumbered n of K1 a :*: K1 b -> (a, b)

instance (Finite a, Finite b, Finite c) => Finite (a, b, c) where
  cardinality _ = cardinality (Proxy @(a, (b, c)))
  numbered n = case numbered n of (a, (b, c)) -> (a, b, c)

instance (Finite a, Finite b, Finite c, Finite d) => Finite (a, b, c, d) where
  cardinality _ = cardinality (Proxy @(a, (b, c, d)))
  numbered n = case numbered n of (a, (b, c, d)) -> (a, b, c, d)

instance (Finite a, Finite b, Finite c, Finite d, Finite e) => Finite (a, b, c, d, e) where
  cardinality _ = cardinality (Proxy @(a, (b, c, d, e)))
  numbered n = case numbered n of (a, (b, c, d, e)) -> (a, b, c, d, e)

instance (Finite a, Finite b, Finite c, Finite d, Finite e, Finite f) => Finite (a, b, c, d, e, f) where
  cardinality _ = cardinality (Proxy @(a, (b, c, d, e, f)))
  numbered n = case numbered n of (a, (b, c, d, e, f)) -> (a, b, c, d, e, f)
