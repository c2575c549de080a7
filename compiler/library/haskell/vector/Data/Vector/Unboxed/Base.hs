{-# LANGUAGE CPP, DefaultSignatures, TypeFamilies #-}

-- | The representations of unboxed vectors. A number is packed into bytes, a tuple has a vector for each component,
-- and any other type is stored as one of those.
module Data.Vector.Unboxed.Base where

import Control.DeepSeq
import Control.Monad ((<$!>))
import Data.Coerce
import Data.Complex
import Data.Functor.Compose
import Data.Functor.Const
import Data.Functor.Identity
import Data.Int
import Data.Kind (Type)
import Data.Monoid (Alt (..))
import Data.Ord (Down (..))
import Data.Primitive.Types (Prim)
import Data.Semigroup
import qualified Data.Vector.Generic.Base as G
import qualified Data.Vector.Generic.Mutable.Base as M
import qualified Data.Vector.Internal.Packed as P
import Data.Word
import Base.Generics (Generic (Rep))
import qualified Base.Generics as Generics

-- | An immutable vector, and a mutable one of the thread @s@.
data family Vector a :: Type
data family MVector s a :: Type

type instance G.Mutable Vector = MVector

-- | The types that have a representation.
class (G.Vector Vector a, M.MVector MVector a) => Unbox a

instance NFData (Vector a) where rnf = rwhnf
instance NFData (MVector s a) where rnf = rwhnf
instance NFData1 Vector where liftRnf _ = rwhnf
instance NFData1 (MVector s) where liftRnf _ = rwhnf

-- The instances for a type `T` that is stored as another: `V` and `MV` wrap the other's vectors, `INTO` converts an
-- element, and `BACK` converts the result of an action.
#define STORED(CONTEXT, T, V, MV, INTO, BACK) \
instance CONTEXT => Unbox (T); \
instance CONTEXT => M.MVector MVector (T) where { \
  basicLength (MV v) = M.basicLength v; \
  basicUnsafeSlice from count (MV v) = MV (M.basicUnsafeSlice from count v); \
  basicOverlaps (MV v) (MV w) = M.basicOverlaps v w; \
  basicUnsafeNew count = MV <$> M.basicUnsafeNew count; \
  basicInitialize (MV v) = M.basicInitialize v; \
  basicUnsafeRead (MV v) at = BACK (M.basicUnsafeRead v at); \
  basicUnsafeWrite (MV v) at x = M.basicUnsafeWrite v at (INTO x); \
  basicSet (MV v) x = M.basicSet v (INTO x); \
  basicUnsafeCopy (MV v) (MV w) = M.basicUnsafeCopy v w; \
  basicUnsafeMove (MV v) (MV w) = M.basicUnsafeMove v w }; \
instance CONTEXT => G.Vector Vector (T) where { \
  basicUnsafeFreeze (MV v) = V <$> G.basicUnsafeFreeze v; \
  basicUnsafeThaw (V v) = MV <$> G.basicUnsafeThaw v; \
  basicLength (V v) = G.basicLength v; \
  basicUnsafeSlice from count (V v) = V (G.basicUnsafeSlice from count v); \
  basicUnsafeIndexM (V v) at = BACK (G.basicUnsafeIndexM v at); \
  basicUnsafeCopy (MV v) (V w) = G.basicUnsafeCopy v w; \
  elemseq _ = seq }

-- A type that is stored in a primitive vector of `R`, and one that is stored in an unboxed vector of `R`.
#define PACKED(CONTEXT, T, V, MV, R, INTO, BACK) \
newtype instance Vector (T) = V (P.Vector (R)); \
newtype instance MVector s (T) = MV (P.MVector s (R)); \
STORED(CONTEXT, T, V, MV, INTO, BACK)

#define NESTED(CONTEXT, T, V, MV, R, INTO, BACK) \
newtype instance Vector (T) = V (Vector (R)); \
newtype instance MVector s (T) = MV (MVector s (R)); \
STORED(CONTEXT, T, V, MV, INTO, BACK)

PACKED((), Int, V_Int, MV_Int, Int, id, id)
PACKED((), Int8, V_Int8, MV_Int8, Int8, id, id)
PACKED((), Int16, V_Int16, MV_Int16, Int16, id, id)
PACKED((), Int32, V_Int32, MV_Int32, Int32, id, id)
PACKED((), Int64, V_Int64, MV_Int64, Int64, id, id)
PACKED((), Word, V_Word, MV_Word, Word, id, id)
PACKED((), Word8, V_Word8, MV_Word8, Word8, id, id)
PACKED((), Word16, V_Word16, MV_Word16, Word16, id, id)
PACKED((), Word32, V_Word32, MV_Word32, Word32, id, id)
PACKED((), Word64, V_Word64, MV_Word64, Word64, id, id)
PACKED((), Char, V_Char, MV_Char, Char, id, id)
PACKED((), Float, V_Float, MV_Float, Float, id, id)
PACKED((), Double, V_Double, MV_Double, Double, id, id)
PACKED((), Bool, V_Bool, MV_Bool, Word8, (\b -> if b then 1 else 0), ((/= 0) <$!>))

NESTED((), Any, V_Any, MV_Any, Bool, getAny, fmap Any)
NESTED((), All, V_All, MV_All, Bool, getAll, fmap All)
NESTED(Unbox a, Identity a, V_Identity, MV_Identity, a, runIdentity, fmap Identity)
NESTED(Unbox a, Down a, V_Down, MV_Down, a, getDown, fmap Down)
NESTED(Unbox a, Dual a, V_Dual, MV_Dual, a, getDual, fmap Dual)
NESTED(Unbox a, Sum a, V_Sum, MV_Sum, a, getSum, fmap Sum)
NESTED(Unbox a, Product a, V_Product, MV_Product, a, getProduct, fmap Product)
NESTED(Unbox a, Min a, V_Min, MV_Min, a, getMin, fmap Min)
NESTED(Unbox a, Max a, V_Max, MV_Max, a, getMax, fmap Max)
NESTED(Unbox a, First a, V_First, MV_First, a, getFirst, fmap First)
NESTED(Unbox a, Last a, V_Last, MV_Last, a, getLast, fmap Last)
NESTED(Unbox a, WrappedMonoid a, V_WrappedMonoid, MV_WrappedMonoid, a, unwrapMonoid, fmap WrapMonoid)
NESTED(Unbox a, Const a b, V_Const, MV_Const, a, getConst, fmap Const)
NESTED(Unbox (f a), Alt f a, V_Alt, MV_Alt, f a, getAlt, fmap Alt)
NESTED(Unbox (f (g a)), Compose f g a, V_Compose, MV_Compose, f (g a), getCompose, fmap Compose)
NESTED(Unbox a, Complex a, V_Complex, MV_Complex, (a, a), (\(x :+ y) -> (x, y)), (uncurry (:+) <$!>))
NESTED((Unbox a, Unbox b), Arg a b, V_Arg, MV_Arg, (a, b), (\(Arg x y) -> (x, y)), ((\(x, y) -> Arg x y) <$!>))

-- * For deriving via

-- | Stores a type that has 'Prim'.
newtype UnboxViaPrim a = UnboxViaPrim a

PACKED(Prim a, UnboxViaPrim a, V_UnboxViaPrim, MV_UnboxViaPrim, a, (\(UnboxViaPrim y) -> y), fmap UnboxViaPrim)

-- | Stores an @a@ as a @b@.
newtype As (a :: Type) (b :: Type) = As a

-- | Types that stand for each other. By default they have the same generic representation, but for names.
class IsoUnbox a b where
  toURepr :: a -> b
  default toURepr :: (Generic a, Generic b, Coercible (Rep a ()) (Rep b ())) => a -> b
  toURepr x = Generics.to (coerce (Generics.from x :: Rep a ()) :: Rep b ())

  fromURepr :: b -> a
  default fromURepr :: (Generic a, Generic b, Coercible (Rep b ()) (Rep a ())) => b -> a
  fromURepr x = Generics.to (coerce (Generics.from x :: Rep b ()) :: Rep a ())

NESTED((IsoUnbox a b, Unbox b), As a b, V_UnboxAs, MV_UnboxAs, b, (\(As y) -> toURepr y), ((As . fromURepr) <$!>))

-- * Tuples

newtype instance Vector () = V_Unit Int
newtype instance MVector s () = MV_Unit Int

instance Unbox ()

instance M.MVector MVector () where
  basicLength (MV_Unit count) = count
  basicUnsafeSlice _ count _ = MV_Unit count
  basicOverlaps _ _ = False
  basicUnsafeNew count = pure (MV_Unit count)
  basicInitialize _ = pure ()
  basicUnsafeRead _ _ = pure ()
  basicUnsafeWrite _ _ () = pure ()

instance G.Vector Vector () where
  basicUnsafeFreeze (MV_Unit count) = pure (V_Unit count)
  basicUnsafeThaw (V_Unit count) = pure (MV_Unit count)
  basicLength (V_Unit count) = count
  basicUnsafeSlice _ count _ = V_Unit count
  basicUnsafeIndexM _ _ = pure ()
  elemseq _ = seq

#include "../Internal/TupleInstances.inc"
