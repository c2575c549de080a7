{-# LANGUAGE DerivingStrategies #-}

-- | The instances of 'Binary' for the library's types that the Prelude lacks.
module Data.Binary.Instances () where

import Control.Monad ((<$!>))
import Data.Array.Unboxed
import Data.Binary.Class
import Data.Binary.Get
import Data.Binary.Put
import qualified Data.ByteString as Bytes
import qualified Data.ByteString.Lazy as LazyBytes
import Data.ByteString.Short (ShortByteString, fromShort, toShort)
import Data.Complex
import Data.Fixed
import Data.Foldable (toList)
import Data.Functor.Identity
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List.NonEmpty (NonEmpty, nonEmpty)
import qualified Data.Map as Map
import Data.Monoid
import Data.Ratio
import Data.Semigroup hiding (First (..), Last (..))
import qualified Data.Semigroup as Semigroup
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import qualified Data.Text as Text
import Data.Text.Encoding
import qualified Data.Text.Lazy as LazyText
import Data.Tree
import Data.Version
import Data.Void
import GHC.Fingerprint

deriving newtype instance Binary All
deriving newtype instance Binary Any
deriving newtype instance Binary (Fixed a)
deriving newtype instance Binary (f a) => Binary (Alt f a)
deriving newtype instance Binary a => Binary (Dual a)
deriving newtype instance Binary a => Binary (First a)
deriving newtype instance Binary a => Binary (Identity a)
deriving newtype instance Binary a => Binary (Last a)
deriving newtype instance Binary a => Binary (Max a)
deriving newtype instance Binary a => Binary (Min a)
deriving newtype instance Binary a => Binary (Option a)
deriving newtype instance Binary a => Binary (Product a)
deriving newtype instance Binary a => Binary (Semigroup.First a)
deriving newtype instance Binary a => Binary (Semigroup.Last a)
deriving newtype instance Binary a => Binary (Sum a)
deriving newtype instance Binary a => Binary (WrappedMonoid a)

instance Binary Void where { put = absurd; get = fail "mzero" }
instance Binary Version where { put (Version branch tags) = put (branch, tags); get = Version <$> get <*> get }
instance Binary Fingerprint where { put (Fingerprint high low) = put (high, low); get = Fingerprint <$> get <*> get }
instance Binary a => Binary (Complex a) where { put (x :+ y) = put (x, y); get = (:+) <$> get <*> get }
instance Binary a => Binary (Tree a) where { put (Node x children) = put (x, children); get = Node <$> get <*> get }
instance (Binary a, Binary b) => Binary (Arg a b) where { put (Arg a b) = put (a, b); get = Arg <$> get <*> get }

instance (Binary a, Integral a) => Binary (Ratio a) where
  put ratio = put (numerator ratio, denominator ratio)
  get = (%) <$> get <*> get

instance Binary a => Binary (NonEmpty a) where
  put = put . toList
  get = get >>= maybe (fail "NonEmpty is empty!") pure . nonEmpty

-- * Strings: a length, and the bytes

instance Binary Bytes.ByteString where
  put string = put (Bytes.length string) <> putByteString string
  get = get >>= getByteString

instance Binary LazyBytes.ByteString where
  put string = put (LazyBytes.length string) <> putLazyByteString string
  get = get >>= getLazyByteString

instance Binary ShortByteString where { put = put . fromShort; get = toShort <$!> get }
instance Binary Text.Text where { put = put . encodeUtf8; get = get >>= either (fail . show) pure . decodeUtf8' }
instance Binary LazyText.Text where { put = put . LazyText.toStrict; get = LazyText.fromStrict <$!> get }

-- * Collections: a size, and the elements in order

instance Binary a => Binary (Set.Set a) where
  put set = putCounted (Set.size set) (Set.toList set)
  get = Set.fromDistinctAscList <$!> getCounted

instance (Binary k, Binary a) => Binary (Map.Map k a) where
  put entries = putCounted (Map.size entries) (Map.toList entries)
  get = Map.fromDistinctAscList <$!> getCounted

instance Binary IntSet.IntSet where { put = put . IntSet.toList; get = IntSet.fromList <$!> get }
instance Binary a => Binary (IntMap.IntMap a) where { put = put . IntMap.toList; get = IntMap.fromList <$!> get }

instance Binary a => Binary (Seq.Seq a) where
  put elements = putCounted (length elements) (toList elements)
  get = Seq.fromList <$!> getCounted

instance (Binary i, Ix i, Binary e) => Binary (Array i e) where { put = putArray; get = getArray }
instance (Binary i, Ix i, Binary e, IArray UArray e) => Binary (UArray i e) where { put = putArray; get = getArray }

putArray :: (Binary i, Ix i, Binary e, IArray a e) => a i e -> Put
putArray table = put (bounds table) <> putCounted (rangeSize (bounds table)) (elems table)

getArray :: (Binary i, Ix i, Binary e, IArray a e) => Get (a i e)
getArray = listArray <$> get <*> getCounted
