{-# LANGUAGE NoImplicitPrelude #-}

-- | Structures that can be reduced to a summary.
module Base.Foldable
  ( Foldable (..)
  , concat, concatMap, and, or, any, all, notElem, find, maximumBy, minimumBy
  , foldlM, foldrM, traverse_, for_, sequenceA_, asum, mapM_, forM_, sequence_, msum
  ) where

import Base.Core hiding (foldr)
import qualified Base.Core as List (foldr)
import qualified Base.List as List
import Base.Num
import Base.Semigroup

infix 4 `elem`, `notElem`

-- | Structures whose elements can be visited in order. Define 'foldMap' or 'foldr'.
class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a

  fold xs = foldMap id xs
  foldMap f xs = foldr (\x rest -> f x <> rest) mempty xs
  foldMap' f xs = foldl' (\total x -> total <> f x) mempty xs
  foldr f end xs = runBackwards (foldMap (\x -> Backwards (f x)) xs) end
  foldr' f end xs = foldl (\continue x rest -> continue $! f x rest) id xs end
  foldl f start xs = runForwards (foldMap (\x -> Forwards (`f` x)) xs) start
  foldl' f start xs = foldr (\x continue -> oneShot (\total -> continue $! f total x)) id xs start
  foldr1 f xs = nonEmpty "foldr1" (foldr (\x rest -> Just (maybe x (f x) rest)) Nothing xs)
  foldl1 f xs = nonEmpty "foldl1" (foldl (\total x -> Just (maybe x (`f` x) total)) Nothing xs)
  {-# INLINE toList #-}
  toList xs = build (\cons nil -> foldr cons nil xs)
  null xs = foldr (\_ _ -> False) True xs
  length xs = foldl' (\count _ -> count + 1) 0 xs
  elem x xs = any (x ==) xs
  maximum xs = reduce "maximum" (\x y -> if x >= y then x else y) xs
  minimum xs = reduce "minimum" (\x y -> if x <= y then x else y) xs
  sum xs = foldl' (+) 0 xs
  product xs = foldl' (*) 1 xs

-- | Functions that '<>' applies from right to left.
newtype Backwards b = Backwards { runBackwards :: b -> b }

instance Semigroup (Backwards b) where
  Backwards f <> Backwards g = Backwards (f . g)

instance Monoid (Backwards b) where
  mempty = Backwards id

-- | Functions that '<>' applies from left to right.
newtype Forwards b = Forwards { runForwards :: b -> b }

instance Semigroup (Forwards b) where
  Forwards f <> Forwards g = Forwards (g . f)

instance Monoid (Forwards b) where
  mempty = Forwards id

nonEmpty :: String -> Maybe a -> a
nonEmpty caller = maybe (error (caller ++ ": empty structure")) id

-- | A strict left fold of a structure that the caller needs not to be empty.
reduce :: Foldable t => String -> (a -> a -> a) -> t a -> a
{-# INLINE reduce #-}
reduce caller f xs = List.foldNonEmpty (nonEmpty caller Nothing) f (toList xs)

instance Foldable [] where
  {-# INLINE foldr #-}
  foldr f end xs = List.foldr f end xs
  {-# INLINE foldl #-}
  foldl f start xs = List.foldl f start xs
  {-# INLINE foldl' #-}
  foldl' f start xs = List.foldl' f start xs
  {-# INLINE foldMap #-}
  foldMap f xs = List.foldr (\x rest -> f x <> rest) mempty xs
  foldr1 = List.foldr1
  foldl1 = List.foldl1
  toList xs = xs
  null = List.null
  {-# INLINE length #-}
  length xs = List.length xs
  {-# INLINE elem #-}
  elem x xs = List.elem x xs
  {-# INLINE maximum #-}
  maximum xs = List.maximum xs
  {-# INLINE minimum #-}
  minimum xs = List.minimum xs
  {-# INLINE sum #-}
  sum xs = List.foldl' (+) 0 xs
  {-# INLINE product #-}
  product xs = List.foldl' (*) 1 xs

instance Foldable Maybe where
  foldMap f = maybe mempty f
  foldr f end = maybe end (`f` end)
  foldl f start = maybe start (f start)

instance Foldable (Either e) where
  foldMap f = either (const mempty) f
  foldr f end = either (const end) (`f` end)

instance Foldable ((,) a) where
  foldMap f (_, x) = f x
  foldr f end (_, x) = f x end
  length _ = 1
  null _ = False

-- | The lists, one after the other.
concat :: Foldable t => t [a] -> [a]
{-# INLINE concat #-}
concat lists = build (\cons nil -> foldr (\list rest -> List.foldr cons rest list) nil lists)

-- | The lists that the function gives, one after the other.
concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
{-# INLINE concatMap #-}
concatMap f xs = build (\cons nil -> foldr (\x rest -> List.foldr cons rest (f x)) nil xs)

-- | Whether every element is true.
and :: Foldable t => t Bool -> Bool
{-# INLINE and #-}
and xs = foldr (&&) True xs

-- | Whether some element is true.
or :: Foldable t => t Bool -> Bool
{-# INLINE or #-}
or xs = foldr (||) False xs

-- | Whether some element passes the test.
any :: Foldable t => (a -> Bool) -> t a -> Bool
{-# INLINE any #-}
any test xs = foldr (\x rest -> test x || rest) False xs

-- | Whether every element passes the test.
all :: Foldable t => (a -> Bool) -> t a -> Bool
{-# INLINE all #-}
all test xs = foldr (\x rest -> test x && rest) True xs

-- | Whether no element equals the value.
notElem :: (Foldable t, Eq a) => a -> t a -> Bool
{-# INLINE notElem #-}
notElem x xs = not (elem x xs)

-- | The first element that passes the test.
find :: Foldable t => (a -> Bool) -> t a -> Maybe a
{-# INLINE find #-}
find test xs = foldr (\x rest -> if test x then Just x else rest) Nothing xs

-- | The last of the greatest elements.
maximumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
{-# INLINE maximumBy #-}
maximumBy order xs = reduce "maximumBy" (\x y -> case order x y of { GT -> x; _ -> y }) xs

-- | The first of the least elements.
minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
{-# INLINE minimumBy #-}
minimumBy order xs = reduce "minimumBy" (\x y -> case order x y of { GT -> y; _ -> x }) xs

-- | A left fold whose steps have effects.
foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
{-# INLINE foldlM #-}
foldlM f start xs = foldr (\x continue total -> f total x >>= continue) return xs start

-- | A right fold whose steps have effects.
foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f end xs = foldl (\continue x rest -> f x rest >>= continue) return xs end

-- | Runs an action for each element, and drops the results.
traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
{-# INLINE traverse_ #-}
traverse_ f xs = foldr (\x rest -> f x *> rest) (pure ()) xs

-- | 'traverse_' with its arguments swapped.
for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
{-# INLINE for_ #-}
for_ xs f = traverse_ f xs

-- | Runs each action, and drops the results.
sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
{-# INLINE sequenceA_ #-}
sequenceA_ actions = traverse_ id actions

-- | The choice among all the actions.
asum :: (Foldable t, Alternative f) => t (f a) -> f a
{-# INLINE asum #-}
asum actions = foldr (<|>) empty actions

-- | 'traverse_' for a monad.
mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
{-# INLINE mapM_ #-}
mapM_ f xs = foldr (\x rest -> f x >> rest) (return ()) xs

-- | 'mapM_' with its arguments swapped.
forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
{-# INLINE forM_ #-}
forM_ xs f = mapM_ f xs

-- | 'sequenceA_' for a monad.
sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
{-# INLINE sequence_ #-}
sequence_ actions = mapM_ id actions

-- | 'asum' for a monad.
msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
{-# INLINE msum #-}
msum actions = asum actions
