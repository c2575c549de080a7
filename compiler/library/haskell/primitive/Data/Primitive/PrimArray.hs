{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

-- | Arrays of evaluated elements, packed into bytes and indexed from 0.
module Data.Primitive.PrimArray
  ( module Data.Primitive.Internal.PrimArray, PrimArray (PrimArray), MutablePrimArray (MutablePrimArray)
  , isPrimArrayPinned, isMutablePrimArrayPinned, primArrayContents, mutablePrimArrayContents
  , copyPrimArrayToPtr, copyMutablePrimArrayToPtr
  ) where

import Base.Unboxed (like)
import Control.Monad.Primitive
import Data.Primitive.ByteArray
import Data.Primitive.Internal.PrimArray
import Data.Primitive.Types
import Foreign.Ptr (castPtr)

foreign import box PrimArray :: ByteArray# -> PrimArray a

pattern MutablePrimArray :: MutableByteArray# s -> MutablePrimArray s a
pattern MutablePrimArray bytes <- (untyped -> MutableByteArray bytes)
  where MutablePrimArray bytes = like (MutableByteArray bytes)
{-# COMPLETE MutablePrimArray #-}

untyped :: MutablePrimArray s a -> MutableByteArray s
untyped = like

-- | Every array counts as pinned.
isPrimArrayPinned :: PrimArray a -> Bool
isPrimArrayPinned _ = True

isMutablePrimArrayPinned :: MutablePrimArray s a -> Bool
isMutablePrimArrayPinned _ = True

-- | The place of the first element.
primArrayContents :: PrimArray a -> Ptr a
primArrayContents (PrimArray bytes) = castPtr (byteArrayContents (ByteArray bytes))

mutablePrimArrayContents :: MutablePrimArray s a -> Ptr a
mutablePrimArrayContents = castPtr . mutableByteArrayContents . untyped

-- | Copies to a place, from an index, this many elements.
copyPrimArrayToPtr :: (PrimMonad m, Prim a) => Ptr a -> PrimArray a -> Int -> Int -> m ()
copyPrimArrayToPtr target (PrimArray bytes) = copyByteArrayToPtr target (ByteArray bytes)

copyMutablePrimArrayToPtr :: (PrimMonad m, Prim a) => Ptr a -> MutablePrimArray (PrimState m) a -> Int -> Int -> m ()
copyMutablePrimArrayToPtr target = copyMutableByteArrayToPtr target . untyped
