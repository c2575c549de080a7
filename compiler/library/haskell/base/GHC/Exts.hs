{-# LANGUAGE MagicHash #-}

-- | GHC's extensions: unlifted types and their primops, overloaded lists and strings, and hints.
module GHC.Exts
  ( module GHC.Exts, module GHC.Prim, module GHC.Magic, module GHC.CString
  , Int (..), Word (..), Float (..), Double (..), Char (..), Ptr (..), isTrue#, unsafeCoerce#
  , uncheckedShiftL64#, uncheckedShiftRL64#, uncheckedIShiftL64#, uncheckedIShiftRA64#
  , atomicModifyMutVar#, resizeSmallMutableArray#
  , IsList (..), IsString (..), Down (..), Constraint, Coercible, Any, SPEC (..), build
  , RuntimeRep (..), VecCount (..), VecElem (..)
  ) where

import Base.Core (IsString (..), build)
import Base.Primop.Array (atomicModifyMutVar#, resizeSmallMutableArray#)
import Base.Unboxed (Ptr (..), unsafeCoerce#)
import Data.Function (on)
import Data.List (groupBy, sortBy)
import Data.Ord
import GHC.CString
import GHC.Int
import GHC.IsList
import GHC.Magic
import GHC.Prim
import GHC.Types
import GHC.Word

-- | 'build', ending in a given list.
augment :: (forall list. (a -> list -> list) -> list -> list) -> [a] -> [a]
augment produce = produce (:)

-- | Sorts by a key.
sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith = sortBy . comparing

-- | Sorts and groups by a key.
groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key = groupBy ((==) `on` key) . sortWith key

-- | The one value that all the elements have.
the :: Eq a => [a] -> a
the [] = error "GHC.Exts.the: empty list"
the (x : xs) = if all (== x) xs then x else error "GHC.Exts.the: non-identical list"

-- | Shifts that give 0, or the sign, for a count of 64 or more.
foreign import prim "int.shiftLeft" shiftL# :: Word# -> Int# -> Word#
foreign import prim "word.shiftRight" shiftRL# :: Word# -> Int# -> Word#
foreign import prim "int.shiftLeft" iShiftL# :: Int# -> Int# -> Int#
foreign import prim "int.shiftRight" iShiftRA# :: Int# -> Int# -> Int#
foreign import prim "word.shiftRight" iShiftRL# :: Int# -> Int# -> Int#

-- | The size of the largest tuple that GHC allows.
maxTupleSize :: Int
maxTupleSize = 62

-- | A hint to GHC's optimizer, in an annotation.
data SpecConstrAnnotation = NoSpecConstr | ForceSpecConstr
  deriving Eq

-- | Hints to GHC's debugger, which give their last argument.
breakpoint :: a -> a
breakpoint x = x

breakpointCond :: Bool -> a -> a
breakpointCond _ x = x

-- | The stack of cost centres, which is empty without GHC's profiler.
currentCallStack :: IO [String]
currentCallStack = pure []
