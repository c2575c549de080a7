-- | Mutable arrays of lazy elements, in 'IO'.
module GHC.IOArray (module GHC.IOArray, IOArray) where

import Data.Array.Internal.Mutable
import Data.Array.Internal.Storage
import Data.Ix

newIOArray :: Ix i => (i, i) -> e -> IO (IOArray i e)
newIOArray = newArray

boundsIOArray :: IOArray i e -> (i, i)
boundsIOArray (IOArray table) = bounds table

-- | The element at an index, or (unsafe) at an offset.
readIOArray :: Ix i => IOArray i e -> i -> IO e
readIOArray = readArray

unsafeReadIOArray :: IOArray i e -> Int -> IO e
unsafeReadIOArray (IOArray table) = readCell table

writeIOArray :: Ix i => IOArray i e -> i -> e -> IO ()
writeIOArray = writeArray

unsafeWriteIOArray :: IOArray i e -> Int -> e -> IO ()
unsafeWriteIOArray (IOArray table) = writeCell table
