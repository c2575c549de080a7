-- The instances of an array of lazy elements, for both Data.Primitive.Array and Data.Primitive.SmallArray. `ARRAY` is
-- the type, `elementAt`, `size` and `counted` take it apart and make it, and `failure` words its errors.

listed :: [a] -> ARRAY a
listed elements = counted (length elements) elements

unlessEmpty :: String -> ([a] -> a) -> ARRAY a -> a
unlessEmpty name reduce array = if null array then failure name noElements else reduce (toList array)

instance Foldable ARRAY where
  {-# INLINE foldr #-}
  foldr f end array = go 0
    where go at = if at < size array then case elementAt array at of Box x -> f x (go (at + 1)) else end
  {-# INLINE foldl' #-}
  foldl' f start array = foldl' f start (toList array)
  {-# INLINE toList #-}
  toList array = build (\cons nil -> foldr cons nil array)
  length = size
  null array = size array == 0
  foldr1 f = unlessEmpty "foldr1" (foldr1 f)
  foldl1 f = unlessEmpty "foldl1" (foldl1 f)
  maximum = unlessEmpty "maximum" maximum
  minimum = unlessEmpty "minimum" minimum

instance Functor ARRAY where fmap f array = counted (size array) (map f (toList array))
instance Traversable ARRAY where traverse f array = counted (size array) <$> traverse f (toList array)

instance Applicative ARRAY where
  pure element = counted 1 [element]
  functions <*> arguments = listed (toList functions <*> toList arguments)

instance Alternative ARRAY where
  empty = listed []
  (<|>) = (<>)
  some array = if null array then empty else failure "some" "infinite arrays are not well defined"
  many array = if null array then pure [] else failure "many" "infinite arrays are not well defined"

instance Monad ARRAY where array >>= f = listed (concatMap (toList . f) array)
instance MonadFail ARRAY where fail _ = empty
instance MonadPlus ARRAY
instance MonadFix ARRAY where mfix f = listed (mfix (toList . f))
instance MonadZip ARRAY where mzipWith f left right = listed (zipWith f (toList left) (toList right))
instance Semigroup (ARRAY a) where left <> right = mconcat [left, right]

instance Monoid (ARRAY a) where
  mempty = empty
  mconcat arrays = counted (sum (map size arrays)) (concatMap toList arrays)

instance Eq a => Eq (ARRAY a) where (==) = eq1
instance Eq1 ARRAY where liftEq same left right = size left == size right && liftEq same (toList left) (toList right)
instance Ord a => Ord (ARRAY a) where compare = compare1
instance Ord1 ARRAY where liftCompare order left right = liftCompare order (toList left) (toList right)
instance Show a => Show (ARRAY a) where showsPrec = showsPrec1
instance Show1 ARRAY where liftShowsPrec _ list precedence = showsCounted list precedence . toList
instance Read a => Read (ARRAY a) where readPrec = readCounted counted readListPrec
instance Read1 ARRAY where liftReadPrec _ = readCounted counted
instance NFData a => NFData (ARRAY a) where rnf = rnf1
instance NFData1 ARRAY where liftRnf element = foldl' (const element) ()

instance Listed.IsList (ARRAY a) where
  type Item (ARRAY a) = a
  fromList = listed
  fromListN = counted
  toList = toList
