{-# LANGUAGE CPP #-}

-- | The instances of 'Data' for the types of the packages other than base. They are here, and not beside their
-- types, so that only a program which imports "Data.Data" loads them.
module Base.Data.Packages () where

import Base.Data
import Base.Data.Wrappers ()
import qualified Data.ByteString as Bytes
import qualified Data.ByteString.Lazy as LazyBytes
import qualified Data.ByteString.Short as Short
import Data.Foldable (toList)
import Data.Graph (SCC (..))
import qualified Data.HashMap.Lazy as HashMap
import qualified Data.HashSet as HashSet
import Data.Hashable (Hashable)
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import qualified Data.Map as Map
import Data.Primitive
import Data.Sequence (Seq (..), ViewL (..), ViewR (..))
import qualified Data.Set as Set
import qualified Data.Text as Text
import qualified Data.Text.Lazy as LazyText
import Data.Time.Clock.TAI
import Data.Time.Internal.Clock
import Data.Time.Internal.Day
import Data.Time.Internal.Local
import Data.Tree
import Data.Typeable
import qualified Data.Vector as Boxed
import qualified Data.Vector.Primitive as Packed
import qualified Data.Vector.Storable as Stored
import qualified Data.Vector.Unboxed as Unboxed
import Text.Parsec.Pos

#include "Instance.inc"

-- A collection looks like one constructor applied to the list of its elements. One that is opaque has that child,
-- but no constructor.
#define LISTED(name, con, make, list) SOLE(name, con, ""); gfoldl k z = k (z make) . list; gunfold k z _ = k (z make)
#define OPAQUE(name) dataTypeOf _ = mkNoRepType "name"; toConstr _ = hidden "toConstr" "name"; \
  gunfold _ _ _ = hidden "gunfold" "name"

-- * containers and unordered-containers

instance (Data k, Data a, Ord k) => Data (Map.Map k a) where
  LISTED(Data.Map.Internal.Map, "fromList", Map.fromList, Map.toList)
  CAST2

instance (Data a, Ord a) => Data (Set.Set a) where
  LISTED(Data.Set.Internal.Set, "fromList", Set.fromList, Set.toList)
  CAST1

instance Data a => Data (IntMap.IntMap a) where
  LISTED(Data.IntMap.Internal.IntMap, "fromList", IntMap.fromList, IntMap.toList)
  CAST1

instance Data IntSet.IntSet where
  LISTED(Data.IntSet.Internal.IntSet, "fromList", IntSet.fromList, IntSet.toList)

instance (Data k, Data a, Eq k, Hashable k) => Data (HashMap.HashMap k a) where
  LISTED(Data.HashMap.Internal.HashMap, "fromList", HashMap.fromList, HashMap.toList)
  CAST1
  CAST2

instance (Data a, Eq a, Hashable a) => Data (HashSet.HashSet a) where
  LISTED(Data.HashSet.Internal.HashSet, "fromList", HashSet.fromList, HashSet.toList)
  CAST1

instance Data a => Data (Seq a) where
  dataTypeOf _ = algebraic "Data.Sequence.Seq" ["empty", "<|"]
  toConstr elements = indexConstr (dataTypeOf elements) (if null elements then 1 else 2)
  gfoldl _ z Empty = z Empty
  gfoldl k z (first :<| rest) = z (:<|) `k` first `k` rest
  gunfold k z constructor = if constrIndex constructor == 1 then z Empty else k (k (z (:<|)))
  CAST1

instance Data a => Data (ViewL a) where
  dataTypeOf _ = algebraic "ViewL" ["EmptyL", ":<"]
  toConstr = constrByTag
  gfoldl _ z EmptyL = z EmptyL
  gfoldl k z (first :< rest) = z (:<) `k` first `k` rest
  gunfold k z constructor = if constrIndex constructor == 1 then z EmptyL else k (k (z (:<)))
  CAST1

instance Data a => Data (ViewR a) where
  dataTypeOf _ = algebraic "ViewR" ["EmptyR", ":>"]
  toConstr = constrByTag
  gfoldl _ z EmptyR = z EmptyR
  gfoldl k z (rest :> final) = z (:>) `k` rest `k` final
  gunfold k z constructor = if constrIndex constructor == 1 then z EmptyR else k (k (z (:>)))
  CAST1

instance Data a => Data (Tree a) where { FIELDS2(Tree, Node, "rootLabel subForest"); CAST1 }

instance Data a => Data (SCC a) where
  dataTypeOf _ = algebraic "SCC" ["AcyclicSCC", "CyclicSCC"]
  toConstr = constrByTag
  gfoldl k z (AcyclicSCC vertex) = z AcyclicSCC `k` vertex
  gfoldl k z (CyclicSCC vertices) = z CyclicSCC `k` vertices
  gunfold k z constructor = if constrIndex constructor == 1 then k (z AcyclicSCC) else k (z CyclicSCC)
  CAST1

-- * text and bytestring

instance Data Text.Text where { LISTED(Data.Text.Text, "pack", Text.pack, Text.unpack) }
instance Data LazyText.Text where { LISTED(Data.Text.Lazy.Text, "pack", LazyText.pack, LazyText.unpack) }

instance Data Bytes.ByteString where
  OPAQUE(Data.ByteString.ByteString)
  gfoldl k z = k (z Bytes.pack) . Bytes.unpack

instance Data LazyBytes.ByteString where
  OPAQUE(Data.ByteString.Lazy.ByteString)
  gfoldl k z = k (z LazyBytes.pack) . LazyBytes.unpack

instance Data Short.ShortByteString where
  OPAQUE(Data.ByteString.Short.ShortByteString)
  gfoldl k z = k (z Short.pack) . Short.unpack

-- * vector and primitive

instance Data a => Data (Boxed.Vector a) where
  LISTED(Data.Vector.Vector, "fromList", Boxed.fromList, Boxed.toList)
  CAST1

instance (Data a, Unboxed.Unbox a) => Data (Unboxed.Vector a) where
  LISTED(Data.Vector.Unboxed.Vector, "fromList", Unboxed.fromList, Unboxed.toList)
  CAST1

instance (Data a, Prim a) => Data (Packed.Vector a) where
  LISTED(Data.Vector.Primitive.Vector, "fromList", Packed.fromList, Packed.toList)
  CAST1

instance (Data a, Stored.Storable a) => Data (Stored.Vector a) where
  LISTED(Data.Vector.Storable.Vector, "fromList", Stored.fromList, Stored.toList)
  CAST1

instance Data a => Data (Array a) where { LISTED(Data.Primitive.Array.Array, "fromList", arrayFromList, toList) }

instance Data a => Data (SmallArray a) where
  LISTED(Data.Primitive.SmallArray.SmallArray, "fromList", smallArrayFromList, toList)

instance Data ByteArray where { OPAQUE(Data.Primitive.ByteArray.ByteArray) }
instance Typeable s => Data (MutableByteArray s) where { OPAQUE(Data.Primitive.ByteArray.MutableByteArray) }
instance (Typeable s, Typeable a) => Data (MutableArray s a) where { OPAQUE(Data.Primitive.Array.MutableArray) }

instance (Typeable s, Typeable a) => Data (SmallMutableArray s a) where
  OPAQUE(Data.Primitive.SmallArray.SmallMutableArray)

-- * time and parsec

instance Data Day where { FIELDS1(Day, ModifiedJulianDay, "toModifiedJulianDay") }
instance Data UniversalTime where { FIELDS1(UniversalTime, ModJulianDate, "getModJulianDate") }
instance Data UTCTime where { FIELDS2(UTCTime, UTCTime, "utctDay utctDayTime") }
instance Data LocalTime where { FIELDS2(LocalTime, LocalTime, "localDay localTimeOfDay") }
instance Data ZonedTime where { FIELDS2(ZonedTime, ZonedTime, "zonedTimeToLocalTime zonedTimeZone") }
instance Data CalendarDiffDays where { FIELDS2(CalendarDiffDays, CalendarDiffDays, "cdMonths cdDays") }
instance Data CalendarDiffTime where { FIELDS2(CalendarDiffTime, CalendarDiffTime, "ctMonths ctTime") }
instance Data DiffTime where { LISTED(DiffTime, "MkDiffTime", DiffTime, \(DiffTime seconds) -> seconds) }

instance Data NominalDiffTime where
  LISTED(NominalDiffTime, "MkNominalDiffTime", secondsToNominalDiffTime, nominalDiffTimeToSeconds)

instance Data AbsoluteTime where
  LISTED(AbsoluteTime, "MkAbsoluteTime", (`addAbsoluteTime` taiEpoch), (`diffAbsoluteTime` taiEpoch))

instance Data TimeOfDay where
  SOLE(TimeOfDay, "TimeOfDay", "todHour todMin todSec")
  gfoldl k z (TimeOfDay hour minute second) = z TimeOfDay `k` hour `k` minute `k` second
  gunfold k z _ = k (k (k (z TimeOfDay)))

instance Data TimeZone where
  SOLE(TimeZone, "TimeZone", "timeZoneMinutes timeZoneSummerOnly timeZoneName")
  gfoldl k z (TimeZone minutes isSummer name) = z TimeZone `k` minutes `k` isSummer `k` name
  gunfold k z _ = k (k (k (z TimeZone)))

instance Data SourcePos where
  SOLE(SourcePos, "SourcePos", "")
  gfoldl k z position = z newPos `k` sourceName position `k` sourceLine position `k` sourceColumn position
  gunfold k z _ = k (k (k (z newPos)))
