-- The operations on vectors of pairs and of truth values, for boxed and unboxed vectors.
-- Each is the function of that name in Data.Vector.Generic, for the `Vector` that is in scope. `ELEMENT` is the
-- constraint on its elements.

update, unsafeUpdate :: ELEMENT(a) => Vector a -> Vector (Int, a) -> Vector a
update = Generic.update
unsafeUpdate = Generic.unsafeUpdate

accumulate, unsafeAccumulate :: (ELEMENT(a), ELEMENT(b)) => (a -> b -> a) -> Vector a -> Vector (Int, b) -> Vector a
accumulate = Generic.accumulate
unsafeAccumulate = Generic.unsafeAccumulate

indexed :: ELEMENT(a) => Vector a -> Vector (Int, a)
indexed = Generic.indexed

and, or :: Vector Bool -> Bool
and = Generic.and
or = Generic.or
