-- | Pointers to memory that lives for as long as they do. The collector frees it, so finalizers run only on request.
module Base.ForeignPtr
  ( ForeignPtr, newForeignPtr_, newConcForeignPtr, mallocForeignPtr, mallocPlainForeignPtr, mallocForeignPtrBytes
  , mallocPlainForeignPtrBytes, mallocForeignPtrAlignedBytes, mallocPlainForeignPtrAlignedBytes
  , withForeignPtr, unsafeWithForeignPtr, unsafeForeignPtrToPtr, touchForeignPtr, castForeignPtr, plusForeignPtr
  , FinalizerPtr, FinalizerEnvPtr, addForeignPtrFinalizer, addForeignPtrFinalizerEnv, addForeignPtrConcFinalizer
  , finalizeForeignPtr
  ) where

import Base.Addresses (kept)
import Base.Pointer
import Base.Primitive (unsafePerformIO, valueSame)
import Base.Types (Bytes)
import Control.Monad (unless)
import Data.IORef
import Data.IntMap (IntMap)
import qualified Data.IntMap as IntMap
import Data.List (partition)
import Data.Maybe (listToMaybe)
import Foreign.Marshal.Alloc
import Foreign.Ptr
import Foreign.Storable

-- | The same place.
newForeignPtr_ :: Ptr a -> IO (ForeignPtr a)
newForeignPtr_ = pure . ForeignPtr

-- | Memory for a value.
mallocForeignPtr, mallocPlainForeignPtr :: Storable a => IO (ForeignPtr a)
mallocForeignPtr = ForeignPtr <$> malloc
mallocPlainForeignPtr = mallocForeignPtr

-- | This many bytes.
mallocForeignPtrBytes, mallocPlainForeignPtrBytes :: Int -> IO (ForeignPtr a)
mallocForeignPtrBytes size
  | size < 0 = errorWithoutStackTrace "mallocForeignPtrBytes: size must be >= 0"
  | otherwise = ForeignPtr <$> mallocBytes size
mallocPlainForeignPtrBytes = mallocForeignPtrBytes

-- | This many bytes, at a multiple of a number.
mallocForeignPtrAlignedBytes, mallocPlainForeignPtrAlignedBytes :: Int -> Int -> IO (ForeignPtr a)
mallocForeignPtrAlignedBytes size multiple = ForeignPtr . (`alignPtr` multiple) <$> mallocBytes (size + multiple - 1)
mallocPlainForeignPtrAlignedBytes = mallocForeignPtrAlignedBytes

-- | Runs an action on the plain pointer.
withForeignPtr, unsafeWithForeignPtr :: ForeignPtr a -> (Ptr a -> IO b) -> IO b
withForeignPtr (ForeignPtr pointer) use = use pointer
unsafeWithForeignPtr = withForeignPtr

-- | The plain pointer, which keeps the memory alive just as well.
unsafeForeignPtrToPtr :: ForeignPtr a -> Ptr a
unsafeForeignPtrToPtr (ForeignPtr pointer) = pointer

-- | Keeps the memory alive until here, as any later use would.
touchForeignPtr :: ForeignPtr a -> IO ()
touchForeignPtr _ = pure ()

-- | The same place, for another type.
castForeignPtr :: ForeignPtr a -> ForeignPtr b
castForeignPtr (ForeignPtr pointer) = ForeignPtr (castPtr pointer)

-- | The place this many bytes further on.
plusForeignPtr :: ForeignPtr a -> Int -> ForeignPtr b
plusForeignPtr (ForeignPtr pointer) distance = ForeignPtr (pointer `plusPtr` distance)

-- * Finalizers

type FinalizerPtr a = FunPtr (Ptr a -> IO ())
type FinalizerEnvPtr env a = FunPtr (Ptr env -> Ptr a -> IO ())

-- | The finalizers that have yet to run, by 'owner'. The arrays of strings have one owner, and differ by identity.
pending :: IORef (IntMap [(Bytes, IO ())])
{-# NOINLINE pending #-}
pending = unsafePerformIO (newIORef IntMap.empty)

-- | All the pointers into one block of memory share its finalizers.
owner :: ForeignPtr a -> Int
owner (ForeignPtr (Ptr _ start offset)) = if start == 0 then offset else start

-- | The same place, with a finalizer.
newConcForeignPtr :: Ptr a -> IO () -> IO (ForeignPtr a)
newConcForeignPtr pointer finalizer = ForeignPtr pointer <$ addForeignPtrConcFinalizer (ForeignPtr pointer) finalizer

-- | Adds a finalizer, which will run before those that are there.
addForeignPtrConcFinalizer :: ForeignPtr a -> IO () -> IO ()
addForeignPtrConcFinalizer pointer@(ForeignPtr (Ptr bytes _ _)) finalizer =
  atomicModifyIORef' pending (\table -> (IntMap.insertWith (++) (owner pointer) [(bytes, finalizer)] table, ()))

-- | The same for a function of the place. To note 'finalizerFree' would only keep the memory from being freed.
addForeignPtrFinalizer :: FinalizerPtr a -> ForeignPtr a -> IO ()
addForeignPtrFinalizer finalizer@(FunPtr function) pointer = unless (finalizer == finalizerFree) $
  addForeignPtrConcFinalizer pointer (kept "finalizer" function >>= withForeignPtr pointer)

addForeignPtrFinalizerEnv :: FinalizerEnvPtr env a -> Ptr env -> ForeignPtr a -> IO ()
addForeignPtrFinalizerEnv (FunPtr function) environment pointer = addForeignPtrConcFinalizer pointer $
  kept "finalizer" function >>= \finalizer -> withForeignPtr pointer (finalizer environment)

-- | Runs the finalizers, once.
finalizeForeignPtr :: ForeignPtr a -> IO ()
finalizeForeignPtr pointer@(ForeignPtr (Ptr bytes _ _)) = atomicModifyIORef' pending takeOut >>= mapM_ snd
  where
    takeOut table = (IntMap.alter (const (others <$ listToMaybe others)) (owner pointer) table, own)
      where (own, others) = partition (valueSame bytes . fst) (IntMap.findWithDefault [] (owner pointer) table)
