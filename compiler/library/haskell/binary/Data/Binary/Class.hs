{-# LANGUAGE AllowAmbiguousTypes, DefaultSignatures #-}

-- | The class of types with a binary form, and its instances for the Prelude's types and for generic ones.
module Data.Binary.Class (Binary (..), GBinaryGet (..), GBinaryPut (..), putCounted, getCounted) where

import Control.Monad ((<$!>))
import Data.Binary.Get
import Data.Binary.Put
import Data.Bits
import qualified Data.ByteString as Bytes
import Data.Char (chr)
import Data.Int
import Data.List (foldl', unfoldr)
import Data.Word
import GHC.Generics
import Numeric.Natural

-- | Types whose values can be written as bytes and read back. Numbers are big-endian.
class Binary t where
  put :: t -> Put
  default put :: (Generic t, GBinaryPut (Rep t)) => t -> Put
  put = gput . from

  get :: Get t
  default get :: (Generic t, GBinaryGet (Rep t)) => Get t
  get = to <$> gget

  putList :: [t] -> Put
  putList elements = putCounted (length elements) elements

-- | A length, and then that many elements.
putCounted :: Binary a => Int -> [a] -> Put
{-# NOINLINE putCounted #-}
putCounted count elements = put count <> foldMap put elements

getCounted :: Binary a => Get [a]
{-# NOINLINE getCounted #-}
getCounted = get >>= go []
  where
    go found (0 :: Int) = pure $! reverse found
    go found left = get >>= \ !next -> go (next : found) (left - 1)

instance Binary () where { put () = mempty; get = pure () }
instance Binary Word8 where { put = putWord8; get = getWord8 }
instance Binary Int8 where { put = putInt8; get = getInt8 }
instance Binary Word16 where { put = putWord16be; get = getWord16be }
instance Binary Word32 where { put = putWord32be; get = getWord32be }
instance Binary Word64 where { put = putWord64be; get = getWord64be }
instance Binary Int16 where { put = putInt16be; get = getInt16be }
instance Binary Int32 where { put = putInt32be; get = getInt32be }
instance Binary Int64 where { put = putInt64be; get = getInt64be }
instance Binary Int where { put = putInt64be . fromIntegral; get = fromIntegral <$!> getInt64be }
instance Binary Word where { put = putWord64be . fromIntegral; get = fromIntegral <$!> getWord64be }
instance Binary Bool where { put = putWord8 . fromIntegral . fromEnum; get = enumerated "Bool" }
instance Binary Ordering where { put = putWord8 . fromIntegral . fromEnum; get = enumerated "Ordering" }
instance Binary a => Binary [a] where { put = putList; get = getCounted }

enumerated :: forall a. (Bounded a, Enum a) => String -> Get a
enumerated name = getWord8 >>= \tag -> if fromIntegral tag <= fromEnum (maxBound :: a)
  then pure $! toEnum (fromIntegral tag)
  else fail ("Could not map value " ++ show tag ++ " to " ++ name)

-- UTF-8.
instance Binary Char where
  put = putCharUtf8
  get = getWord8 >>= \lead -> if lead < 0x80 then pure $! chr (fromIntegral lead) else do
    let following | lead < 0xe0 = 1 | lead < 0xf0 = 2 | otherwise = 3
        addBits bits byte = bits `shiftL` 6 .|. fromIntegral (byte `xor` 0x80)
    code <- Bytes.foldl' addBits (fromIntegral lead .&. (0x7f `shiftR` following)) <$> getByteString following
    if code <= 0x10ffff then pure $! chr code else fail "Not a valid Unicode code point!"

-- A tag, and then either 32 bits or a sign and the list of the magnitude's bytes.
instance Binary Integer where
  put n
    | n == toInteger small = putWord8 0 <> put small
    | otherwise = putWord8 1 <> putInt8 (fromInteger (signum n)) <> put (magnitude (abs n))
    where small = fromInteger n :: Int32
  get = getWord8 >>= \tag -> if tag == 0 then toInteger <$!> getInt32be else do
    sign <- getWord8
    (if sign == 1 then id else negate) . fromMagnitude <$!> get

instance Binary Natural where
  put n
    | n == fromIntegral small = putWord8 0 <> put small
    | otherwise = putWord8 1 <> put (magnitude (toInteger n))
    where small = fromIntegral n :: Word64
  get = getWord8 >>= \tag -> if tag == 0 then fromIntegral <$!> getWord64be else fromInteger . fromMagnitude <$!> get

-- | The bytes of a number, from the least significant.
magnitude :: Integer -> [Word8]
magnitude = unfoldr (\n -> if n == 0 then Nothing else Just (fromInteger n, n `shiftR` 8))

fromMagnitude :: [Word8] -> Integer
fromMagnitude = foldl' (\n byte -> n `shiftL` 8 .|. toInteger byte) 0 . reverse

instance Binary Double where { put = put . decodeFloat; get = uncurry encodeFloat <$!> get }
instance Binary Float where { put = put . decodeFloat; get = uncurry encodeFloat <$!> get }

instance Binary a => Binary (Maybe a) where
  put = maybe (putWord8 0) ((putWord8 1 <>) . put)
  get = getWord8 >>= \tag -> if tag == 0 then pure Nothing else Just <$> get

instance (Binary a, Binary b) => Binary (Either a b) where
  put = either ((putWord8 0 <>) . put) ((putWord8 1 <>) . put)
  get = getWord8 >>= \tag -> if tag == 0 then Left <$> get else Right <$> get

instance (Binary a, Binary b) => Binary (a, b) where
  put (a, b) = put a <> put b
  get = (,) <$> get <*> get

instance (Binary a, Binary b, Binary c) => Binary (a, b, c) where
  put (a, b, c) = put a <> put b <> put c
  get = (,,) <$> get <*> get <*> get

instance (Binary a, Binary b, Binary c, Binary d) => Binary (a, b, c, d) where
  put (a, b, c, d) = put a <> put b <> put c <> put d
  get = (,,,) <$> get <*> get <*> get <*> get

instance (Binary a, Binary b, Binary c, Binary d, Binary e) => Binary (a, b, c, d, e) where
  put (a, b, c, d, e) = put a <> put b <> put c <> put d <> put e
  get = (,,,,) <$> get <*> get <*> get <*> get <*> get

instance (Binary a, Binary b, Binary c, Binary d, Binary e, Binary f) => Binary (a, b, c, d, e, f) where
  put (a, b, c, d, e, f) = put a <> put b <> put c <> put d <> put e <> put f
  get = (,,,,,) <$> get <*> get <*> get <*> get <*> get <*> get

instance (Binary a, Binary b, Binary c, Binary d, Binary e, Binary f, Binary g) => Binary (a, b, c, d, e, f, g) where
  put (a, b, c, d, e, f, g) = put a <> put b <> put c <> put d <> put e <> put f <> put g
  get = (,,,,,,) <$> get <*> get <*> get <*> get <*> get <*> get <*> get

instance (Binary a, Binary b, Binary c, Binary d, Binary e, Binary f, Binary g, Binary h)
  => Binary (a, b, c, d, e, f, g, h) where
  put (a, b, c, d, e, f, g, h) = put a <> put b <> put c <> put d <> put e <> put f <> put g <> put h
  get = (,,,,,,,) <$> get <*> get <*> get <*> get <*> get <*> get <*> get <*> get

instance (Binary a, Binary b, Binary c, Binary d, Binary e, Binary f, Binary g, Binary h, Binary i)
  => Binary (a, b, c, d, e, f, g, h, i) where
  put (a, b, c, d, e, f, g, h, i) = put a <> put b <> put c <> put d <> put e <> put f <> put g <> put h <> put i
  get = (,,,,,,,,) <$> get <*> get <*> get <*> get <*> get <*> get <*> get <*> get <*> get

instance (Binary a, Binary b, Binary c, Binary d, Binary e, Binary f, Binary g, Binary h, Binary i, Binary j)
  => Binary (a, b, c, d, e, f, g, h, i, j) where
  put (a, b, c, d, e, f, g, h, i, j) = put a <> put b <> put c <> put d <> put e <> put f <> put g <> put h <> put i <> put j
  get = (,,,,,,,,,) <$> get <*> get <*> get <*> get <*> get <*> get <*> get <*> get <*> get <*> get

-- * Generic types: the number of the constructor, if there are several, and then the fields

class GBinaryPut f where gput :: f t -> Put
class GBinaryGet f where gget :: Get (f t)

instance GBinaryPut V1 where gput _ = mempty
instance GBinaryGet V1 where gget = pure undefined
instance GBinaryPut U1 where gput _ = mempty
instance GBinaryGet U1 where gget = pure U1
instance Binary a => GBinaryPut (K1 i a) where gput = put . unK1
instance Binary a => GBinaryGet (K1 i a) where gget = K1 <$> get
instance GBinaryPut f => GBinaryPut (M1 i c f) where gput = gput . unM1
instance GBinaryGet f => GBinaryGet (M1 i c f) where gget = M1 <$> gget
instance (GBinaryPut f, GBinaryPut g) => GBinaryPut (f :*: g) where gput (left :*: right) = gput left <> gput right
instance (GBinaryGet f, GBinaryGet g) => GBinaryGet (f :*: g) where gget = (:*:) <$> gget <*> gget

instance (PutChoice f, PutChoice g) => GBinaryPut (f :+: g) where
  gput = putChoice (if choices @(f :+: g) <= 256 then putWord8 . fromIntegral else putWord16be . fromIntegral)

instance (GetChoice f, GetChoice g) => GBinaryGet (f :+: g) where
  gget = tagged >>= \tag -> if tag < choices @(f :+: g) then getChoice tag else fail "Unknown encoding for constructor"
    where tagged = if choices @(f :+: g) <= 256 then fromIntegral <$> getWord8 else fromIntegral <$> getWord16be

-- | Sums of constructors, which are numbered from 0.
class Choice (f :: * -> *) where choices :: Int
class Choice f => PutChoice f where putChoice :: (Int -> Put) -> f t -> Put
class Choice f => GetChoice f where getChoice :: Int -> Get (f t)

instance Choice (C1 c f) where choices = 1
instance GBinaryPut f => PutChoice (C1 c f) where putChoice putTag fields = putTag 0 <> gput fields
instance GBinaryGet f => GetChoice (C1 c f) where getChoice _ = gget
instance (Choice f, Choice g) => Choice (f :+: g) where choices = choices @f + choices @g

instance (PutChoice f, PutChoice g) => PutChoice (f :+: g) where
  putChoice putTag (L1 left) = putChoice putTag left
  putChoice putTag (R1 right) = putChoice (putTag . (+ choices @f)) right

instance (GetChoice f, GetChoice g) => GetChoice (f :+: g) where
  getChoice tag = if tag < choices @f then L1 <$> getChoice tag else R1 <$> getChoice (tag - choices @f)
