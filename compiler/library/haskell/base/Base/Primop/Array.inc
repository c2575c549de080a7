-- The primops on arrays of the types FROZEN and MUTABLE. ON_FROZEN and ON_MUTABLE add those to a name.

foreign import prim "array.new" ON_FROZEN(new) :: Int# -> a -> State# s -> (# State# s, MUTABLE s a #)
foreign import prim "array.read" ON_FROZEN(read) :: MUTABLE s a -> Int# -> State# s -> (# State# s, a #)
foreign import prim "array.write" ON_FROZEN(write) :: MUTABLE s a -> Int# -> a -> State# s -> State# s
foreign import prim "array.length" ON_FROZEN(sizeof) :: FROZEN a -> Int#
foreign import prim "array.length" ON_MUTABLE(sizeof) :: MUTABLE s a -> Int#
foreign import prim "array.copy"
  ON_FROZEN(copy) :: FROZEN a -> Int# -> MUTABLE s a -> Int# -> Int# -> State# s -> State# s
foreign import prim "array.copy"
  ON_MUTABLE(copy) :: MUTABLE s a -> Int# -> MUTABLE s a -> Int# -> Int# -> State# s -> State# s

-- | Takes the element out without evaluating it.
ON_FROZEN(index) :: FROZEN a -> Int# -> (# a #)
ON_FROZEN(index) array at = runRW# (\s -> case ON_FROZEN(read) (unsafeCoerce# array) at s of (# _, x #) -> (# x #))

ON_MUTABLE(same) :: MUTABLE s a -> MUTABLE s a -> Int#
ON_MUTABLE(same) = test valueSame

ON_FROZEN(unsafeFreeze) :: MUTABLE s a -> State# s -> (# State# s, FROZEN a #)
ON_FROZEN(unsafeFreeze) = like (pure @IO)

ON_FROZEN(unsafeThaw) :: FROZEN a -> State# s -> (# State# s, MUTABLE s a #)
ON_FROZEN(unsafeThaw) = like (pure @IO)

ON_FROZEN(freeze) :: MUTABLE s a -> Int# -> Int# -> State# s -> (# State# s, FROZEN a #)
ON_FROZEN(freeze) = like slice

ON_FROZEN(thaw) :: FROZEN a -> Int# -> Int# -> State# s -> (# State# s, MUTABLE s a #)
ON_FROZEN(thaw) = like slice

ON_MUTABLE(clone) :: MUTABLE s a -> Int# -> Int# -> State# s -> (# State# s, MUTABLE s a #)
ON_MUTABLE(clone) = like slice

ON_FROZEN(clone) :: FROZEN a -> Int# -> Int# -> FROZEN a
ON_FROZEN(clone) = like (\source from count -> unsafePerformIO (slice source from count))

#undef FROZEN
#undef MUTABLE
#undef ON_FROZEN
#undef ON_MUTABLE
