-- | The class behind @OverloadedLists@, with the instances that "Base.IsList" spares its importers.
module GHC.IsList (IsList (..)) where

import Base.IsList
import Control.Applicative (ZipList (..))
import Data.Version

instance IsList (ZipList a) where
  type Item (ZipList a) = a
  fromList = ZipList
  toList = getZipList

instance IsList Version where
  type Item Version = Int
  fromList = makeVersion
  toList = versionBranch
