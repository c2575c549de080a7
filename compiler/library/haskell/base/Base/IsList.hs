{-# LANGUAGE TypeFamilies #-}

-- | The class behind @OverloadedLists@.
module Base.IsList (IsList (..)) where

import Base.Semigroup (NonEmpty (..))

-- | Collections that can be written as lists.
class IsList l where
  type Item l
  fromList :: [Item l] -> l

  -- | 'fromList', with the length of the list as a hint.
  fromListN :: Int -> [Item l] -> l
  fromListN _ = fromList

  toList :: l -> [Item l]

instance IsList [a] where
  type Item [a] = a
  fromList = id
  toList = id

instance IsList (NonEmpty a) where
  type Item (NonEmpty a) = a
  fromList (x : xs) = x :| xs
  fromList [] = errorWithoutStackTrace "NonEmpty.fromList: empty list"
  toList (x :| xs) = x : xs
