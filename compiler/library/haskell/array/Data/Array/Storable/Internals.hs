-- | The representation of arrays in memory.
module Data.Array.Storable.Internals
  ( StorableArray (..), withStorableArray, touchStorableArray, unsafeForeignPtrToStorableArray
  ) where

import Data.Array.Base
import Data.Ix
import Foreign hiding (newArray)

-- | A mutable array: its bounds, its size, and its elements.
data StorableArray i e = StorableArray !i !i Int !(ForeignPtr e)

instance Storable e => MArray StorableArray e IO where
  getBounds (StorableArray low high _ _) = pure (low, high)
  getNumElements (StorableArray _ _ count _) = pure count
  newArray_ limits = mallocForeignPtrArray (safeRangeSize limits) >>= (`unsafeForeignPtrToStorableArray` limits)
  unsafeRead table at = withStorableArray table (`peekElemOff` at)
  unsafeWrite table at element = withStorableArray table (\start -> pokeElemOff start at element)

-- | Runs an action on a pointer to the first element.
withStorableArray :: StorableArray i e -> (Ptr e -> IO a) -> IO a
withStorableArray (StorableArray _ _ _ memory) = withForeignPtr memory

touchStorableArray :: StorableArray i e -> IO ()
touchStorableArray (StorableArray _ _ _ memory) = touchForeignPtr memory

-- | The array with these bounds in this memory.
unsafeForeignPtrToStorableArray :: Ix i => ForeignPtr e -> (i, i) -> IO (StorableArray i e)
unsafeForeignPtrToStorableArray memory limits@(low, high) = pure (StorableArray low high (safeRangeSize limits) memory)
