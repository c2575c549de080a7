{-# LANGUAGE CPP, MagicHash, UnboxedTuples #-}

-- | The primops on cells, and on arrays of values. All such arrays are stored alike.
module Base.Primop.Array where

import Base.Mask (atomic)
import Base.Primitive
import Base.Unboxed

foreign import prim "ref.new" newMutVar# :: a -> State# s -> (# State# s, MutVar# s a #)
foreign import prim "ref.read" readMutVar# :: MutVar# s a -> State# s -> (# State# s, a #)
foreign import prim "ref.write" writeMutVar# :: MutVar# s a -> a -> State# s -> State# s

sameMutVar# :: MutVar# s a -> MutVar# s a -> Int#
sameMutVar# = test valueSame

-- | Puts the first field of the function's result in the cell. It gives the old contents, and the whole result.
atomicModifyMutVar2# :: MutVar# s a -> (a -> c) -> State# s -> (# State# s, a, c #)
atomicModifyMutVar2# cell function = exchange cell (\old -> let result = function old in (# firstField result, result #))
  where firstField result = fst (unsafeCoerce result)

-- | Gives the second field of the function's result.
atomicModifyMutVar# :: MutVar# s a -> (a -> b) -> State# s -> (# State# s, c #)
atomicModifyMutVar# cell function s = case atomicModifyMutVar2# cell function s of
  (# s', _, result #) -> (# s', snd (unsafeCoerce result) #)

-- | Gives the old contents and the new.
atomicModifyMutVar_# :: MutVar# s a -> (a -> a) -> State# s -> (# State# s, a, a #)
atomicModifyMutVar_# cell function = exchange cell (\old -> let new = function old in (# new, new #))

exchange :: MutVar# s a -> (a -> (# a, b #)) -> State# s -> (# State# s, a, b #)
{-# INLINE exchange #-}
exchange cell step = indivisibly# $ \s -> case readMutVar# cell s of
  (# s', old #) -> case step old of (# new, result #) -> (# writeMutVar# cell new s', old, result #)

-- | No other thread runs in the meantime.
indivisibly# :: (State# s -> results) -> State# s -> results
{-# INLINE indivisibly# #-}
indivisibly# = like atomic

-- | A new array of so many elements from an index on.
slice :: Slots a -> Int -> Int -> IO (Slots a)
slice source from count = do
  copy <- arrayNew count (unsafeCoerce ())
  copy <$ arrayCopy source from copy 0 count

#define FROZEN Array#
#define MUTABLE MutableArray#
#define ON_FROZEN(NAME) NAME/**/Array#
#define ON_MUTABLE(NAME) NAME/**/MutableArray#
#include "Array.inc"

#define FROZEN SmallArray#
#define MUTABLE SmallMutableArray#
#define ON_FROZEN(NAME) NAME/**/SmallArray#
#define ON_MUTABLE(NAME) NAME/**/SmallMutableArray#
#include "Array.inc"

-- | An array of a new size, which is filled up with an element.
resizeSmallMutableArray# :: SmallMutableArray# s a -> Int# -> a -> STRep s (SmallMutableArray# s a)
resizeSmallMutableArray# = like $ \old size element -> do
  new <- arrayNew size element
  new <$ arrayCopy old 0 new 0 (min size (arrayLength old))

getSizeofSmallMutableArray# :: SmallMutableArray# s a -> State# s -> (# State# s, Int# #)
getSizeofSmallMutableArray# array s = (# s, sizeofSmallMutableArray# array #)

-- | Each element starts as the array itself.
newArrayArray# :: Int# -> State# s -> (# State# s, MutableArrayArray# s #)
newArrayArray# = like $ \size -> do
  array <- arrayNew size (unsafeCoerce ())
  array <$ mapM_ (\at -> arrayWrite array at (unsafeCoerce array)) [0 .. size - 1]

sameMutableArrayArray# :: MutableArrayArray# s -> MutableArrayArray# s -> Int#
sameMutableArrayArray# = test valueSame

unsafeFreezeArrayArray# :: MutableArrayArray# s -> State# s -> (# State# s, ArrayArray# #)
unsafeFreezeArrayArray# = like (pure @IO)

foreign import prim "array.length" sizeofArrayArray# :: ArrayArray# -> Int#
foreign import prim "array.length" sizeofMutableArrayArray# :: MutableArrayArray# s -> Int#
foreign import prim "array.index" indexByteArrayArray# :: ArrayArray# -> Int# -> ByteArray#
foreign import prim "array.index" indexArrayArrayArray# :: ArrayArray# -> Int# -> ArrayArray#
foreign import prim "array.copy"
  copyArrayArray# :: ArrayArray# -> Int# -> MutableArrayArray# s -> Int# -> Int# -> State# s -> State# s
foreign import prim "array.copy" copyMutableArrayArray#
  :: MutableArrayArray# s -> Int# -> MutableArrayArray# s -> Int# -> Int# -> State# s -> State# s

#define NESTED(NAME, T) foreign import prim "array.read" \
  read/**/NAME# :: MutableArrayArray# s -> Int# -> State# s -> (# State# s, T #); \
  foreign import prim "array.write" write/**/NAME# :: MutableArrayArray# s -> Int# -> T -> State# s -> State# s

NESTED(ByteArrayArray, ByteArray#)
NESTED(MutableByteArrayArray, MutableByteArray# s)
NESTED(ArrayArrayArray, ArrayArray#)
NESTED(MutableArrayArrayArray, MutableArrayArray# s)
