-- | The checks of indices and lengths. Programs catch and print these errors, so each has the words of vector
-- 0.12.3, which start with a place in that package.
module Data.Vector.Internal.Bounds (checkIndex, checkSlice, checkLength, failAt, emptyStream, isWithin) where

import Base.Primitive (wordLt)

-- | Whether an index is at least 0 and below a length.
isWithin :: Int -> Int -> Bool
{-# INLINE isWithin #-}
isWithin = wordLt

-- | Goes on if an index is within a length.
checkIndex :: String -> Int -> Int -> a -> a
{-# INLINE checkIndex #-}
checkIndex place at size next = if at `isWithin` size then next else badIndex place at size

-- | Goes on if, from an index, this many elements are within a length.
checkSlice :: String -> Int -> Int -> Int -> a -> a
{-# INLINE checkSlice #-}
checkSlice place from count size next
  | from >= 0 && count >= 0 && count <= size - from = next
  | otherwise = badSlice place from count size

-- | Goes on if a length is not negative.
checkLength :: String -> Int -> a -> a
{-# INLINE checkLength #-}
checkLength place size next = if size >= 0 then next else failAt place ("negative length " ++ show size)

badIndex :: String -> Int -> Int -> a
{-# NOINLINE badIndex #-}
badIndex place !at !size = failAt place ("index out of bounds " ++ show (at, size))

badSlice :: String -> Int -> Int -> Int -> a
{-# NOINLINE badSlice #-}
badSlice place !from !count !size = failAt place ("invalid slice " ++ show (from, count, size))

-- | The error of an operation that needs an element.
emptyStream :: String -> a
{-# NOINLINE emptyStream #-}
emptyStream place = failAt ("Fusion/Stream/Monadic.hs:" ++ place) "empty stream"

-- | Raises an error.
failAt :: String -> String -> a
{-# NOINLINE failAt #-}
failAt place problem = error ("./Data/Vector/" ++ place ++ ": " ++ problem)
