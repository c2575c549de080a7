-- | Mutable cells in 'IO'.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef, mkWeakIORef
  ) where

import Base.Exception (evaluate)
import Base.Mask (atomic)
import Base.Primitive
import Base.Weak

-- | A mutable cell.
newtype IORef a = IORef (Ref a)

instance Eq (IORef a) where
  IORef a == IORef b = valueSame a b

-- | A new cell.
newIORef :: a -> IO (IORef a)
newIORef x = unsafeCoerce (refNew x)

-- | What the cell holds.
readIORef :: IORef a -> IO a
readIORef (IORef cell) = refRead cell

-- | Replaces what the cell holds.
writeIORef, atomicWriteIORef :: IORef a -> a -> IO ()
writeIORef (IORef cell) x = refWrite cell x
atomicWriteIORef = writeIORef

-- | Applies a function, lazily, to what the cell holds.
modifyIORef :: IORef a -> (a -> a) -> IO ()
{-# INLINE modifyIORef #-}
modifyIORef cell f = readIORef cell >>= \x -> writeIORef cell (f x)

-- | As 'modifyIORef', but evaluates the new value.
modifyIORef' :: IORef a -> (a -> a) -> IO ()
{-# INLINE modifyIORef' #-}
modifyIORef' cell f = readIORef cell >>= \x -> writeIORef cell $! f x

-- | Replaces what the cell holds by the first component, and gives the second.
atomicModifyIORef :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef (IORef !cell) f = do
  outcome <- atomic $ do
    old <- refRead cell
    let pair = f old
    refWrite cell (fst pair)
    pure pair
  (_, result) <- evaluate outcome
  pure result

-- | As 'atomicModifyIORef', but evaluates both components.
atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef' cell f = do
  result <- atomicModifyIORef cell (\old -> case f old of outcome@(!_, _) -> outcome)
  pure $! result

-- | A weak reference to the cell, with a finalizer.
mkWeakIORef :: IORef a -> IO () -> IO (Weak (IORef a))
mkWeakIORef reference@(IORef !cell) finalizer = mkWeak cell reference (Just finalizer)
