-- The way between storable vectors and pointers, for both the immutable and the mutable ones. `VECTOR` is the type,
-- and `MAKE` its constructor.

-- | The vector at a pointer, from an offset, of this many elements.
unsafeFromForeignPtr :: forall a s. Storable a => ForeignPtr a -> Int -> Int -> VECTOR a
unsafeFromForeignPtr start offset count = MAKE count (start `plusForeignPtr` (offset * sizeOf (undefined :: a)))

-- | The vector at a pointer of this many elements.
unsafeFromForeignPtr0 :: ForeignPtr a -> Int -> VECTOR a
unsafeFromForeignPtr0 start count = MAKE count start

-- | The pointer, an offset and the length.
unsafeToForeignPtr :: VECTOR a -> (ForeignPtr a, Int, Int)
unsafeToForeignPtr (MAKE count start) = (start, 0, count)

-- | The pointer and the length.
unsafeToForeignPtr0 :: VECTOR a -> (ForeignPtr a, Int)
unsafeToForeignPtr0 (MAKE count start) = (start, count)

-- | Runs an action on a pointer to the first element.
unsafeWith :: Storable a => VECTOR a -> (Ptr a -> IO b) -> IO b
unsafeWith (MAKE _ start) = withForeignPtr start

-- | The same bytes, as elements of another type.
unsafeCast :: forall a b s. (Storable a, Storable b) => VECTOR a -> VECTOR b
unsafeCast (MAKE count start) =
  MAKE (count * sizeOf (undefined :: a) `div` sizeOf (undefined :: b)) (castForeignPtr start)
