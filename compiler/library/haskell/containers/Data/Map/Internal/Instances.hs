-- | The class instances of maps.
module Data.Map.Internal.Instances () where

import qualified Base.IsList as Listed
import Control.DeepSeq
import Data.Bifoldable
import Data.Containers.Internal.Common
import Data.Containers.Internal.Lazy
import Data.Foldable
import Data.Functor.Classes
import Data.Map.Internal.Build
import Data.Map.Internal.Combine
import qualified Data.Map.Internal.Fold as Map
import qualified Data.Map.Internal.Query as Map
import Data.Map.Internal.Tree
import Data.Semigroup (Semigroup (..), stimesIdempotentMonoid)
import Text.Read (Read (..))

instance (Eq k, Eq a) => Eq (Map k a) where
  first == second = weight first == weight second && Map.toList first == Map.toList second

instance (Ord k, Ord a) => Ord (Map k a) where
  compare first second = compare (Map.toList first) (Map.toList second)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec precedence = showsFromList precedence . Map.toList

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readPrec = readFromList (buildFromList store)

instance Eq2 Map where
  liftEq2 keys values first second =
    weight first == weight second && liftEq (liftEq2 keys values) (Map.toList first) (Map.toList second)

instance Ord2 Map where
  liftCompare2 keys values first second = liftCompare (liftCompare2 keys values) (Map.toList first) (Map.toList second)

instance Show2 Map where
  liftShowsPrec2 key keys value values precedence =
    liftShowsFromList (liftShowList2 key keys value values) precedence . Map.toList

instance Eq k => Eq1 (Map k) where liftEq = liftEq2 (==)
instance Ord k => Ord1 (Map k) where liftCompare = liftCompare2 compare
instance Show k => Show1 (Map k) where liftShowsPrec = liftShowsPrec2 showsPrec showList

instance (Ord k, Read k) => Read1 (Map k) where
  liftReadPrec one list = liftReadFromList (liftReadListPrec one list) (buildFromList store)

instance Ord k => Semigroup (Map k a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Ord k => Monoid (Map k a) where
  mempty = Tip
  mconcat = unions

instance Functor (Map k) where
  fmap f = mapEntries store (const f)

instance Foldable (Map k) where
  foldMap f = Map.foldMapWithKey (const f)
  foldr = Map.foldr
  foldr' = Map.foldr'
  foldl = Map.foldl
  foldl' = Map.foldl'
  toList = Map.elems
  null = Map.null
  length = Map.size
  sum = Map.foldl' (+) 0
  product = Map.foldl' (*) 1
  maximum = reduce "maximum (for Data.Map)" max . Map.elems
  minimum = reduce "minimum (for Data.Map)" min . Map.elems

instance Bifoldable Map where
  bifoldMap f g = Map.foldMapWithKey (\key value -> f key <> g value)

instance Traversable (Map k) where
  traverse f = traverseEntries store (const f)

instance (NFData k, NFData a) => NFData (Map k a) where
  rnf = Map.foldlWithKey' (\_ key value -> rnf key `seq` rnf value) ()

instance Ord k => Listed.IsList (Map k a) where
  type Item (Map k a) = (k, a)
  fromList = buildFromList store
  toList = Map.toList
