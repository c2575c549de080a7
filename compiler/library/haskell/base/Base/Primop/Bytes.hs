{-# LANGUAGE AllowAmbiguousTypes, CPP, MagicHash, UnboxedTuples #-}

-- | The primops on arrays of bytes, and on addresses. An address is an array and an offset, so both are checked.
module Base.Primop.Bytes where

import Base.Bytes (resize)
import Base.Mask (atomic)
import qualified Base.Pointer as Pointer
import Base.Primitive
import Base.Types (Bytes)
import Base.Unboxed
import Control.Monad (when)
import Data.Array.Internal.Element
import Data.Bits
import Data.Int
import Data.Word
import Foreign.Ptr

-- | Every array counts as pinned, since an address in it stays valid wherever the array moves.
foreign import prim "bytes.new" newByteArray# :: Int# -> State# s -> (# State# s, MutableByteArray# s #)
foreign import prim "bytes.new" newPinnedByteArray# :: Int# -> State# s -> (# State# s, MutableByteArray# s #)
foreign import prim "bytes.length" sizeofByteArray# :: ByteArray# -> Int#
foreign import prim "bytes.length" sizeofMutableByteArray# :: MutableByteArray# s -> Int#
foreign import prim "bytes.compare" compareByteArrays# :: ByteArray# -> Int# -> ByteArray# -> Int# -> Int# -> Int#
foreign import prim "bytes.copy"
  copyByteArray# :: ByteArray# -> Int# -> MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "bytes.copy"
  copyMutableByteArray# :: MutableByteArray# s -> Int# -> MutableByteArray# s -> Int# -> Int# -> State# s -> State# s

newAlignedPinnedByteArray# :: Int# -> Int# -> State# s -> (# State# s, MutableByteArray# s #)
newAlignedPinnedByteArray# size _ = newByteArray# size

isByteArrayPinned# :: ByteArray# -> Int#
isByteArrayPinned# _ = 1#

isMutableByteArrayPinned# :: MutableByteArray# s -> Int#
isMutableByteArrayPinned# _ = 1#

getSizeofMutableByteArray# :: MutableByteArray# s -> State# s -> (# State# s, Int# #)
getSizeofMutableByteArray# array s = (# s, sizeofMutableByteArray# array #)

sameMutableByteArray# :: MutableByteArray# s -> MutableByteArray# s -> Int#
sameMutableByteArray# = test valueSame

unsafeFreezeByteArray# :: MutableByteArray# s -> State# s -> (# State# s, ByteArray# #)
unsafeFreezeByteArray# = like (pure @IO)

resizeMutableByteArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, MutableByteArray# s #)
resizeMutableByteArray# = like (\old size -> resize size (min size (bytesLength old)) old)

-- | Fills so many bytes from an offset, by doubling the part that is done.
setByteArray# :: MutableByteArray# s -> Int# -> Int# -> Int# -> State# s -> State# s
setByteArray# = like $ \bytes from count byte ->
  let double done = when (done /= count) $ do
        let more = min done (count - done)
        bytesCopy bytes from bytes (from + done) more
        double (done + more)
   in when (count /= 0) (bytesWrite8 bytes from byte >> double 1)

-- | Each gives what was there before.
fetchAddIntArray#, fetchSubIntArray#, fetchAndIntArray#, fetchNandIntArray#, fetchOrIntArray#, fetchXorIntArray#
  :: MutableByteArray# s -> Int# -> Int# -> State# s -> (# State# s, Int# #)
fetchAddIntArray# = like (fetchAnd (+))
fetchSubIntArray# = like (fetchAnd (-))
fetchAndIntArray# = like (fetchAnd (.&.))
fetchNandIntArray# = like (fetchAnd (\old operand -> complement (old .&. operand)))
fetchOrIntArray# = like (fetchAnd (.|.))
fetchXorIntArray# = like (fetchAnd xor)

casIntArray# :: MutableByteArray# s -> Int# -> Int# -> Int# -> State# s -> (# State# s, Int# #)
casIntArray# = like (\bytes at expected -> fetchAnd (\old new -> if old == expected then new else old) bytes at)

fetchAnd :: (Int -> Int -> Int) -> Bytes -> Int -> Int -> IO Int
{-# INLINE fetchAnd #-}
fetchAnd combine bytes at !operand =
  -- The first read fails on a wrong index, which nothing may do while other threads are held off.
  bytesRead64 bytes at >> atomic (bytesRead64 bytes at >>= \old -> old <$ bytesWrite64 bytes at (combine old operand))

foreign import prim "bytes.read64" atomicReadIntArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "bytes.write64" atomicWriteIntArray# :: MutableByteArray# s -> Int# -> Int# -> State# s -> State# s

-- | The start of these bytes, with the address that is made up for it.
startOf :: Bytes -> Int -> Ptr a
startOf bytes start = Pointer.Ptr bytes start 0

byteArrayContents# :: ByteArray# -> Addr#
byteArrayContents# array = unsafeCoerce# (startOf (unsafeCoerce# array) Pointer.unnumbered)

foreign import link "Base.Addresses.nullPtr" nullAddr# :: Addr#
foreign import link "Foreign.Ptr.plusPtr" plusAddr# :: Addr# -> Int# -> Addr#
foreign import link "Foreign.Ptr.minusPtr" minusAddr# :: Addr# -> Addr# -> Int#
foreign import link "Base.Pointer.address" addr2Int# :: Addr# -> Int#

-- | Nothing can be reached through the result.
int2Addr# :: Int# -> Addr#
int2Addr# = plusAddr# nullAddr#

remAddr# :: Addr# -> Int# -> Int#
remAddr# = like (rem . Pointer.address)

eqAddr#, neAddr#, ltAddr#, leAddr#, gtAddr#, geAddr# :: Addr# -> Addr# -> Int#
eqAddr# = test ((==) @(Ptr ()))
neAddr# = test ((/=) @(Ptr ()))
ltAddr# = test ((<) @(Ptr ()))
leAddr# = test ((<=) @(Ptr ()))
gtAddr# = test ((>) @(Ptr ()))
geAddr# = test ((>=) @(Ptr ()))

copyAddrToByteArray# :: Addr# -> MutableByteArray# s -> Int# -> Int# -> State# s -> State# s
copyAddrToByteArray# = like (\(Pointer.Ptr source _ from) -> copyAny source from)

copyByteArrayToAddr# :: ByteArray# -> Int# -> Addr# -> Int# -> State# s -> State# s
copyByteArrayToAddr# = like (\source from (Pointer.Ptr target _ to) -> copyAny source from target to)

copyMutableByteArrayToAddr# :: MutableByteArray# s -> Int# -> Addr# -> Int# -> State# s -> State# s
copyMutableByteArrayToAddr# array = copyByteArrayToAddr# (unsafeCoerce# array)

-- | To copy nothing is allowed at any address.
copyAny :: Bytes -> Int -> Bytes -> Int -> Int -> IO ()
copyAny source from target to count = when (count /= 0) (bytesCopy source from target to count)

-- | Applies an access to an index if the offset is a multiple of the element's size, or else does the other thing.
-- The machine reads a number only at such an offset.
ifAligned :: forall e result. Unboxed e => Int -> (Int -> result) -> (Int -> result) -> result
{-# INLINE ifAligned #-}
ifAligned offset access otherWay
  | size == 1 || offset .&. (size - 1) == 0 = access (offset `unsafeShiftR` countTrailingZeros size)
  | otherwise = otherWay size
  where size = width (undefined :: e)

indexAt :: forall e. Unboxed e => Bytes -> Int -> e
{-# INLINE indexAt #-}
indexAt bytes offset = ifAligned @e offset (indexElement bytes) (\size -> indexElement (bytesSlice bytes offset size) 0)

readAt :: forall e. Unboxed e => Bytes -> Int -> IO e
{-# INLINE readAt #-}
readAt bytes offset = ifAligned @e offset (readElement bytes) $ \size ->
  bytesNew size >>= \buffer -> bytesCopy bytes offset buffer 0 size >> readElement buffer 0

writeAt :: forall e. Unboxed e => Bytes -> Int -> e -> IO ()
{-# INLINE writeAt #-}
writeAt bytes offset element = ifAligned @e offset (\at -> writeElement bytes at element) $ \size ->
  bytesNew size >>= \buffer -> writeElement buffer 0 element >> bytesCopy buffer 0 bytes offset size

-- | Makes an access by offset one by address and index.
offAddress :: forall e result. Unboxed e => (Bytes -> Int -> result) -> Ptr e -> Int -> result
{-# INLINE offAddress #-}
offAddress access (Pointer.Ptr bytes _ offset) at = access bytes (offset + at * width (undefined :: e))

-- The three accesses that have a name. The element has the type T, and is stored as an E is.
#define ACCESSES(NAME, FROZEN, MUTABLE, T, INDEX, READ, WRITE) index/**/NAME# :: FROZEN -> Int# -> T; \
  index/**/NAME# = like (INDEX); \
  read/**/NAME# :: MUTABLE -> Int# -> State# s -> (# State# s, T #); \
  read/**/NAME# = like (READ); \
  write/**/NAME# :: MUTABLE -> Int# -> T -> State# s -> State# s; \
  write/**/NAME# = like (WRITE)

#define ALIGNED(NAME, T, E) ACCESSES(NAME/**/Array, ByteArray#, MutableByteArray# s, T, \
    indexElement @(E), readElement @(E), writeElement @(E)); \
  ACCESSES(NAME/**/OffAddr, Addr#, Addr#, T, \
    offAddress @(E) (indexAt @(E)), offAddress @(E) (readAt @(E)), offAddress @(E) (writeAt @(E)))

#define ELEMENT(NAME, T, E) ALIGNED(NAME, T, E); \
  ACCESSES(Word8ArrayAs/**/NAME, ByteArray#, MutableByteArray# s, T, indexAt @(E), readAt @(E), writeAt @(E))

ALIGNED(Int8, Int#, Int8)
ALIGNED(Word8, Word#, Word8)
ELEMENT(Char, Char#, Word8)
ELEMENT(WideChar, Char#, Word32)
ELEMENT(Int, Int#, Int)
ELEMENT(Int16, Int#, Int16)
ELEMENT(Int32, Int#, Int32)
ELEMENT(Int64, Int#, Int64)
ELEMENT(Word, Word#, Word)
ELEMENT(Word16, Word#, Word16)
ELEMENT(Word32, Word#, Word32)
ELEMENT(Word64, Word#, Word64)
ELEMENT(Float, Float#, Float)
ELEMENT(Double, Double#, Double)
