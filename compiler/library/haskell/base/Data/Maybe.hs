-- | Optional values.
module Data.Maybe
  ( Maybe (..), maybe, isJust, isNothing, fromJust, fromMaybe, listToMaybe, maybeToList, catMaybes, mapMaybe
  ) where

import Base.Core (build)

-- | Whether there is a value.
isJust :: Maybe a -> Bool
isJust Nothing = False
isJust _ = True

-- | Whether there is no value.
isNothing :: Maybe a -> Bool
isNothing Nothing = True
isNothing _ = False

-- | The value, which must be there.
fromJust :: Maybe a -> a
fromJust (Just x) = x
fromJust Nothing = error "Maybe.fromJust: Nothing"

-- | The value, or a default.
fromMaybe :: a -> Maybe a -> a
fromMaybe _ (Just x) = x
fromMaybe fallback Nothing = fallback

-- | The first element, if there is one.
listToMaybe :: [a] -> Maybe a
{-# INLINE listToMaybe #-}
listToMaybe xs = foldr (\x _ -> Just x) Nothing xs

-- | A list of at most one element.
maybeToList :: Maybe a -> [a]
maybeToList Nothing = []
maybeToList (Just x) = [x]

-- | The values that are there.
catMaybes :: [Maybe a] -> [a]
{-# INLINE catMaybes #-}
catMaybes xs = mapMaybe id xs

-- | The results that are there.
mapMaybe :: (a -> Maybe b) -> [a] -> [b]
{-# INLINE mapMaybe #-}
mapMaybe f xs = build (\cons nil -> foldr (\x rest -> maybe rest (`cons` rest) (f x)) nil xs)
