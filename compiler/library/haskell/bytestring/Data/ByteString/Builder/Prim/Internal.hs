-- | Encodings of single values, which know how many bytes they take.
module Data.ByteString.Builder.Prim.Internal
  ( Size, FixedPrim (..), fixedPrim, size, runF, emptyF, contramapF, pairF, storableToF
  , BoundedPrim (..), boundedPrim, boudedPrim, sizeBound, runB, emptyB, contramapB, pairB, eitherB, condB
  , toB, liftFixedToBounded, (>$<), (>*<)
  ) where

import Control.Monad (foldM, void)
import qualified Data.ByteString as Strict
import Data.ByteString.Builder
import Data.ByteString.Internal (unsafeCreateUptoN)
import qualified Data.ByteString.Lazy as Lazy
import Data.ByteString.Unsafe (unsafeUseAsCStringLen)
import Data.Functor.Contravariant
import Foreign hiding (void)

infixr 5 >*<

type Size = Int

-- | An encoding that takes at most so many bytes.
data BoundedPrim a = Bounded Size (a -> Builder)

-- | An encoding that takes exactly as many as its bound.
newtype FixedPrim a = Fixed (BoundedPrim a)
  deriving (Contravariant, Monoidal)

instance Contravariant BoundedPrim where contramap = contramapB

-- | The encodings that can be put side by side.
class Monoidal f where
  (>*<) :: f a -> f b -> f (a, b)

instance Monoidal BoundedPrim where (>*<) = pairB

-- | An encoding by its bound, and an action that writes a value and gives the place after it.
boundedPrim, boudedPrim :: Size -> (a -> Ptr Word8 -> IO (Ptr Word8)) -> BoundedPrim a
boundedPrim bound write =
  Bounded bound (\value -> byteString (unsafeCreateUptoN bound (\start -> (`minusPtr` start) <$> write value start)))
boudedPrim = boundedPrim

fixedPrim :: Size -> (a -> Ptr Word8 -> IO ()) -> FixedPrim a
fixedPrim width write = Fixed (boundedPrim width (\value start -> start `plusPtr` width <$ write value start))

-- | A value as it is in memory.
storableToF :: forall a. Storable a => FixedPrim a
storableToF = fixedPrim (sizeOf (undefined :: a)) (\value start -> poke (castPtr start) value)

sizeBound :: BoundedPrim a -> Size
sizeBound (Bounded bound _) = bound

size :: FixedPrim a -> Size
size = sizeBound . toB

-- | Writes a value to memory.
runB :: BoundedPrim a -> a -> Ptr Word8 -> IO (Ptr Word8)
runB (Bounded _ encode) value start = foldM write start (Lazy.toChunks (toLazyByteString (encode value)))
  where
    write target piece = unsafeUseAsCStringLen piece $ \(source, count) ->
      target `plusPtr` Strict.length piece <$ copyBytes target (castPtr source) count

runF :: FixedPrim a -> a -> Ptr Word8 -> IO ()
runF encoding value = void . runB (toB encoding) value

-- | No bytes.
emptyB :: BoundedPrim a
emptyB = Bounded 0 (const mempty)

emptyF :: FixedPrim a
emptyF = Fixed emptyB

-- | Encodes what a function makes of the value.
contramapB :: (b -> a) -> BoundedPrim a -> BoundedPrim b
{-# INLINE contramapB #-}
contramapB f (Bounded bound encode) = Bounded bound (encode . f)

contramapF :: (b -> a) -> FixedPrim a -> FixedPrim b
contramapF = contramap

-- | One encoding after the other.
pairB :: BoundedPrim a -> BoundedPrim b -> BoundedPrim (a, b)
{-# INLINE pairB #-}
pairB (Bounded m first) (Bounded n second) = Bounded (m + n) (\(a, b) -> first a <> second b)

pairF :: FixedPrim a -> FixedPrim b -> FixedPrim (a, b)
pairF = (>*<)

-- | One encoding or the other.
eitherB :: BoundedPrim a -> BoundedPrim b -> BoundedPrim (Either a b)
{-# INLINE eitherB #-}
eitherB (Bounded m left) (Bounded n right) = Bounded (max m n) (either left right)

-- | The first encoding for a value that passes a test, and else the second.
condB :: (a -> Bool) -> BoundedPrim a -> BoundedPrim a -> BoundedPrim a
{-# INLINE condB #-}
condB passes (Bounded m yes) (Bounded n no) = Bounded (max m n) (\value -> if passes value then yes value else no value)

-- | The same encoding.
toB, liftFixedToBounded :: FixedPrim a -> BoundedPrim a
toB (Fixed encoding) = encoding
liftFixedToBounded = toB
