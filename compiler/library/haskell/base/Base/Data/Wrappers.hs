{-# LANGUAGE CPP, GADTs #-}

-- | The instances of 'Data' for the types of base that the Prelude lacks.
module Base.Data.Wrappers () where

import Base.Data
import Control.Applicative
import Data.Array
import Data.Complex
import Data.Fixed
import Data.Functor.Compose
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.Kind (Type)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid
import Data.Ord
import Data.Ratio
import Data.Semigroup hiding (First (..), Last (..))
import qualified Data.Semigroup as Semigroup
import Data.Typeable
import Data.Version
import Data.Void
import Foreign.ForeignPtr
import Foreign.Ptr
import GHC.Tuple

#include "Instance.inc"

instance Data All where { FIELDS1(All, All, "getAll") }
instance Data Any where { FIELDS1(Any, Any, "getAny") }
instance Data IntPtr where { FIELDS1(IntPtr, IntPtr, "") }
instance Data WordPtr where { FIELDS1(WordPtr, WordPtr, "") }
instance Data Version where { FIELDS2(Version, Version, "versionBranch versionTags") }
instance Data a => Data (Complex a) where { FIELDS2(Complex, :+, ""); CAST1 }
instance Data a => Data (Down a) where { FIELDS1(Down, Down, "getDown"); CAST1 }
instance Data a => Data (Dual a) where { FIELDS1(Dual, Dual, "getDual"); CAST1 }
instance Data a => Data (First a) where { FIELDS1(First, First, "getFirst"); CAST1 }
instance Data a => Data (Identity a) where { FIELDS1(Identity, Identity, "runIdentity"); CAST1 }
instance Data a => Data (Last a) where { FIELDS1(Last, Last, "getLast"); CAST1 }
instance Data a => Data (Max a) where { FIELDS1(Max, Max, "getMax"); CAST1 }
instance Data a => Data (Min a) where { FIELDS1(Min, Min, "getMin"); CAST1 }
instance Data a => Data (NonEmpty a) where { FIELDS2(NonEmpty, :|, ""); CAST1 }
instance Data a => Data (Option a) where { FIELDS1(Option, Option, "getOption"); CAST1 }
instance Data a => Data (Product a) where { FIELDS1(Product, Product, "getProduct"); CAST1 }
instance Data a => Data (Solo a) where { FIELDS1(Solo, Solo, ""); CAST1 }
instance Data a => Data (Sum a) where { FIELDS1(Sum, Sum, "getSum"); CAST1 }
instance Data a => Data (WrappedMonoid a) where { FIELDS1(WrappedMonoid, WrapMonoid, "unwrapMonoid"); CAST1 }
instance Data a => Data (ZipList a) where { FIELDS1(ZipList, ZipList, "getZipList"); CAST1 }
instance (Data a, Data b) => Data (Arg a b) where { FIELDS2(Arg, Arg, ""); CAST2 }
instance Typeable a => Data (Fixed a) where { FIELDS1(Data.Fixed.Fixed, MkFixed, "") }
instance (Data a, Typeable b) => Data (Const a b) where { FIELDS1(Const, Const, "getConst") }
instance (Data (f a), Data a, Typeable f) => Data (Alt f a) where { FIELDS1(Alt, Alt, "getAlt") }
instance (Data (f a), Data a, Typeable f) => Data (Ap f a) where { FIELDS1(Ap, Ap, "getAp") }

instance (Data (m a), Typeable m, Typeable a) => Data (WrappedMonad m a) where
  FIELDS1(WrappedMonad, WrapMonad, "unwrapMonad")

instance (Data (a b c), Typeable a, Typeable b, Typeable c) => Data (WrappedArrow a b c) where
  FIELDS1(WrappedArrow, WrapArrow, "unwrapArrow")

instance (Data (f (g a)), Typeable f, Typeable g, Typeable a) => Data (Compose f g a) where
  FIELDS1(Compose, Compose, "getCompose")

instance Data a => Data (Semigroup.First a) where
  SOLE(First, "First", "getFirst")
  gfoldl k z = k (z Semigroup.First) . Semigroup.getFirst
  gunfold k z _ = k (z Semigroup.First)
  CAST1

instance Data a => Data (Semigroup.Last a) where
  SOLE(Last, "Last", "getLast")
  gfoldl k z = k (z Semigroup.Last) . Semigroup.getLast
  gunfold k z _ = k (z Semigroup.Last)
  CAST1

instance (Data (f a), Data (g a), Typeable f, Typeable g, Typeable a) => Data (Functor.Product f g a) where
  SOLE(Product, "Pair", "")
  gfoldl k z (Functor.Pair left right) = z Functor.Pair `k` left `k` right
  gunfold k z _ = k (k (z Functor.Pair))

instance (Data (f a), Data (g a), Typeable f, Typeable g, Typeable a) => Data (Functor.Sum f g a) where
  dataTypeOf _ = algebraic "Sum" ["InL", "InR"]
  toConstr = constrByTag
  gfoldl k z (Functor.InL left) = z Functor.InL `k` left
  gfoldl k z (Functor.InR right) = z Functor.InR `k` right
  gunfold k z constructor = if constrIndex constructor == 1 then k (z Functor.InL) else k (z Functor.InR)

instance (Data a, Integral a) => Data (Ratio a) where
  SOLE(GHC.Real.Ratio, ":%", "")
  gfoldl k z ratio = z (%) `k` numerator ratio `k` denominator ratio
  gunfold k z _ = k (k (z (%)))

instance Data (a :: Type) => Data (Proxy a) where { SOLE(Proxy, "Proxy", ""); gunfold _ z _ = z Proxy; CAST1 }
instance (a ~ b, Data a) => Data (a :~: b) where { SOLE(:~:, "Refl", ""); gunfold _ z _ = z Refl }

instance Data Void where
  dataTypeOf _ = algebraic "Void" []
  toConstr = absurd
  gunfold _ _ _ = hidden "gunfold" "Void"

instance (Data i, Data e, Ix i) => Data (Array i e) where
  dataTypeOf _ = mkNoRepType "Data.Array.Array"
  toConstr _ = hidden "toConstr" "Array"
  gfoldl k z table = z (listArray (bounds table)) `k` elems table
  gunfold _ _ _ = hidden "gunfold" "Array"
  CAST2

instance Data a => Data (Ptr a) where
  dataTypeOf _ = mkNoRepType "GHC.Ptr.Ptr"
  toConstr _ = hidden "toConstr" "Ptr"
  gunfold _ _ _ = hidden "gunfold" "Ptr"
  CAST1

instance Data a => Data (ForeignPtr a) where
  dataTypeOf _ = mkNoRepType "GHC.ForeignPtr.ForeignPtr"
  toConstr _ = hidden "toConstr" "ForeignPtr"
  gunfold _ _ _ = hidden "gunfold" "ForeignPtr"
  CAST1
