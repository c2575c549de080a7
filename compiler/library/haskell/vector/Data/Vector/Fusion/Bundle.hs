-- | Pure bundles. Those of the operations that have no result in a monad serve every bundle. Import this module
-- qualified.
module Data.Vector.Fusion.Bundle (module Data.Vector.Fusion.Bundle, module Any, Step (..)) where

import Data.Vector.Fusion.Bundle.Monadic (sElems)
import qualified Data.Vector.Fusion.Bundle.Monadic as M
import Data.Vector.Fusion.Bundle.Monadic as Any
  ( empty, singleton, replicate, generate, iterateN, unfoldr, unfoldrN, enumFromStepN, enumFromTo, fromList
  , fromListN, fromVector, (++), cons, snoc, take, drop, map, indexed, filter, takeWhile, dropWhile, concatMap
  , zipWith, zip, scanl, scanl', postscanl, postscanl', size, sized, lift, reVector
  )
import Data.Vector.Fusion.Stream.Monadic (Step (..))
import qualified Data.Vector.Fusion.Stream.Monadic as S
import Data.Vector.Fusion.Util (Id (..))
import Prelude (Bool, Int, Maybe, Monad, (.))

type Bundle = M.Bundle Id
type MBundle = M.Bundle

length :: Bundle v a -> Int
{-# INLINE length #-}
length = unId . S.length . sElems

null :: Bundle v a -> Bool
{-# INLINE null #-}
null = unId . S.null . sElems

head, last :: Bundle v a -> a
{-# INLINE head #-}
head = unId . S.head . sElems
{-# INLINE last #-}
last = unId . S.last . sElems

toList :: Bundle v a -> [a]
{-# INLINE toList #-}
toList = unId . S.toList . sElems

foldl, foldl' :: (a -> b -> a) -> a -> Bundle v b -> a
{-# INLINE foldl #-}
foldl f start = unId . S.foldl f start . sElems
{-# INLINE foldl' #-}
foldl' f start = unId . S.foldl' f start . sElems

foldl1, foldl1' :: (a -> a -> a) -> Bundle v a -> a
{-# INLINE foldl1 #-}
foldl1 f = unId . S.foldl1 f . sElems
{-# INLINE foldl1' #-}
foldl1' f = unId . S.foldl1' f . sElems

foldr :: (a -> b -> b) -> b -> Bundle v a -> b
{-# INLINE foldr #-}
foldr f end = unId . S.foldr f end . sElems

and, or :: Bundle v Bool -> Bool
{-# INLINE and #-}
and = unId . S.and . sElems
{-# INLINE or #-}
or = unId . S.or . sElems

find :: (a -> Bool) -> Bundle v a -> Maybe a
{-# INLINE find #-}
find passes = unId . S.find passes . sElems

foldM, foldM' :: Monad m => (a -> b -> m a) -> a -> Bundle v b -> m a
{-# INLINE foldM #-}
foldM f start = M.foldM f start . lift
{-# INLINE foldM' #-}
foldM' f start = M.foldM' f start . lift

mapM :: Monad m => (a -> m b) -> Bundle v a -> MBundle m v b
{-# INLINE mapM #-}
mapM f = M.mapM f . lift

mapM_ :: Monad m => (a -> m b) -> Bundle v a -> m ()
{-# INLINE mapM_ #-}
mapM_ f = M.mapM_ f . lift
