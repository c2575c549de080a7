-- | The parts of GHC's extensions module that need no unboxed types.
module GHC.Exts
  ( IsString (..), Down (..), Constraint, Coercible, coerce
  , build, augment, sortWith, groupWith, the, lazy, inline, oneShot
  ) where

import Base.Core (Coercible, Constraint, IsString (..), build, coerce, oneShot)
import Data.Function (on)
import Data.List (groupBy, sortBy)
import Data.Ord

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

-- | Hints to GHC's optimizer, which give their argument.
lazy, inline :: a -> a
lazy x = x
inline x = x
