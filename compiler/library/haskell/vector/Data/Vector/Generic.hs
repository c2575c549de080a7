-- | Immutable vectors of any kind.
module Data.Vector.Generic (module Data.Vector.Generic, module Operations, Vector (..), Mutable) where

import Data.Vector.Generic.Base
import Data.Vector.Internal.Access as Operations hiding (clamped, sliced)
import Data.Vector.Internal.Build as Operations
import Data.Vector.Internal.Bundles as Operations
import Data.Vector.Internal.Fold as Operations hiding (bestOn)
import Data.Vector.Internal.Transform as Operations
import Data.Vector.Internal.Zip as Operations
import Prelude hiding (showsPrec)
import Text.Read (ReadPrec, readListPrec)

-- | Shows a vector as a list.
showsPrec :: (Vector v a, Show a) => Int -> v a -> ShowS
showsPrec _ = showList . toList
liftShowsPrec :: Vector v a => (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> v a -> ShowS
liftShowsPrec _ list _ = list . toList

-- | Reads a vector from a list.
readPrec :: (Vector v a, Read a) => ReadPrec (v a)
readPrec = fromList <$> readListPrec
liftReadsPrec :: Vector v a => (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (v a)
liftReadsPrec _ list _ input = [(fromList elements, rest) | (elements, rest) <- list input]
