{-# LANGUAGE GADTs, PatternSynonyms, ViewPatterns #-}

-- | Building sequences, taking them apart at their ends and at positions, and their instances.
module Data.Sequence.Internal.Core where

import qualified Base.IsList as Listed
import Base.Real (combineCopies)
import Base.Semigroup (Semigroup (stimes))
import Control.Applicative (Alternative)
import qualified Control.Applicative as Applicative
import Control.DeepSeq
import Control.Monad (MonadPlus)
import Control.Monad.Fix
import Data.Array (Array, Ix)
import Data.Containers.Internal.Common
import Data.Foldable (foldl', toList)
import Data.Functor.Classes
import Data.Functor.Identity
import qualified Data.List as List
import Data.Maybe (fromMaybe)
import Data.Sequence.Internal.FingerTree hiding (count)
import Data.Sequence.Internal.Middle
import Data.String (IsString (..))
import Prelude hiding (drop, length, lookup, null, replicate, reverse, splitAt, take)
import Text.Read (Read (..))

infixr 5 <|, ><, :<, :<|
infixl 5 |>, :>, :|>
infixl 9 !?

-- | The empty sequence.
pattern Empty :: Seq a
pattern Empty = None

-- | A sequence by its first element and the rest.
pattern (:<|) :: a -> Seq a -> Seq a
pattern first :<| rest <- (viewl -> first :< rest)
  where first :<| rest = first <| rest

-- | A sequence by its last element and the rest.
pattern (:|>) :: Seq a -> a -> Seq a
pattern rest :|> final <- (viewr -> rest :> final)
  where rest :|> final = rest |> final

{-# COMPLETE Empty, (:<|) #-}
{-# COMPLETE Empty, (:|>) #-}

-- | The left end of a sequence.
data ViewL a = EmptyL | a :< Seq a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | The right end of a sequence.
data ViewR a = EmptyR | Seq a :> a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | The first element and the rest, in amortized constant time.
viewl :: Seq a -> ViewL a
{-# INLINE viewl #-}
viewl tree = case viewFront tree of
  View (Leaf first) rest -> first :< rest
  _ -> EmptyL

-- | The last element and the rest, in amortized constant time.
viewr :: Seq a -> ViewR a
{-# INLINE viewr #-}
viewr tree = case viewBack tree of
  View (Leaf final) rest -> rest :> final
  _ -> EmptyR

-- | The sequence with no elements.
empty :: Seq a
empty = None

-- | A sequence of one element.
singleton :: a -> Seq a
singleton element = Single (Leaf element)

-- | Adds an element at the left, in amortized constant time.
(<|) :: a -> Seq a -> Seq a
element <| tree = cons (Leaf element) tree

-- | Adds an element at the right, in amortized constant time.
(|>) :: Seq a -> a -> Seq a
tree |> element = snoc tree (Leaf element)

-- | Joins two sequences, in logarithmic time.
(><) :: Seq a -> Seq a -> Seq a
(><) = append

-- | The sequence of a finite list's elements.
fromList :: [a] -> Seq a
{-# INLINE fromList #-}
fromList elements = foldl' (|>) None elements

-- | The sequence of a function's results on each position below a length.
fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction count f
  | count < 0 = error "Data.Sequence.fromFunction called with negative len"
  | otherwise = mapLeaves (\position _ -> f position) (replicate count ())

-- | The sequence of an array's elements.
fromArray :: Ix i => Array i a -> Seq a
fromArray = foldl' (|>) None

-- | So many copies of an element, in logarithmic time.
replicate :: Int -> a -> Seq a
replicate count element
  | count < 0 = error "replicate takes a nonnegative integer argument"
  | otherwise = runIdentity (replicateA count (Identity element))

-- | The results of so many runs of an action.
replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA count action
  | count < 0 = error "replicateA takes a nonnegative integer argument"
  | otherwise = replicateNodes count 1 (Leaf <$> action)
replicateM = replicateA

-- | The first so many elements of a sequence repeated for ever, in logarithmic time.
cycleTaking :: Int -> Seq a -> Seq a
cycleTaking count tree
  | count <= length tree = take count tree
  | null tree = error "cycleTaking cannot take a positive number of elements from an empty cycle."
  | otherwise = cycleTaking count (tree >< tree)

-- | The first so many results of applying a function again and again.
iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN count f start
  | count < 0 = error "iterateN takes a nonnegative integer argument"
  | otherwise = fromList (List.take count (iterate f start))

-- | Grows a sequence to the right from a seed.
unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr f = fromList . List.unfoldr f

-- | Grows a sequence to the left from a seed.
unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl f = go None
  where go !tree seed = maybe tree (\(next, element) -> go (element <| tree) next) (f seed)

-- | Whether the sequence has no elements.
null :: Seq a -> Bool
null None = True
null _ = False

-- | The number of elements, in constant time.
length :: Seq a -> Int
length = size

-- | The element at a position, counting from zero, if there is one.
lookup :: Int -> Seq a -> Maybe a
{-# INLINE lookup #-}
lookup position tree
  | position `within` tree, Leaf element <- elementAt position tree = Just element
  | otherwise = Nothing

-- | The element at a position, if there is one.
(!?) :: Seq a -> Int -> Maybe a
tree !? position = lookup position tree

-- | The element at a position, which must be in range.
index :: Seq a -> Int -> a
index tree position =
  fromMaybe (error ("index out of bounds in call to: Data.Sequence.index " ++ show position)) (lookup position tree)

-- | Changes the element at a position, if there is one, lazily or evaluating the result.
adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f = replaceAt (Leaf . f)
adjust' f = replaceAt (\old -> Leaf $! f old)

-- | Replaces the element at a position, if there is one.
update :: Int -> a -> Seq a -> Seq a
update position element = replaceAt (const (Leaf element)) position

-- | The first so many elements, and all but those.
take, drop :: Int -> Seq a -> Seq a
take count = fst . splitBefore count
drop count = snd . splitBefore count

-- | Both 'take' and 'drop', in logarithmic time.
splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt = splitBefore

-- | Adds an element before a position, or at the nearer end if that is out of range.
insertAt :: Int -> a -> Seq a -> Seq a
insertAt position element tree
  | position >= size tree = tree |> element
  | otherwise = insertLeaf (Leaf element) (max 0 position) tree

-- | Removes the element at a position, if there is one.
deleteAt :: Int -> Seq a -> Seq a
deleteAt position tree = if position `within` tree then deleteLeaf position tree else tree

-- | The elements in the opposite order.
reverse :: Seq a -> Seq a
reverse = mirror

-- | Applies a function to each position and its element.
mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex = mapLeaves

instance Eq a => Eq (Seq a) where
  first == second = size first == size second && toList first == toList second

instance Ord a => Ord (Seq a) where
  compare first second = compare (toList first) (toList second)

instance Show a => Show (Seq a) where
  showsPrec precedence = showsFromList precedence . toList

instance Read a => Read (Seq a) where
  readPrec = readFromList fromList

instance Eq1 Seq where liftEq equal first second = liftEq equal (toList first) (toList second)
instance Ord1 Seq where liftCompare order first second = liftCompare order (toList first) (toList second)
instance Show1 Seq where liftShowsPrec _ list precedence = liftShowsFromList list precedence . toList
instance Read1 Seq where liftReadPrec _ list = liftReadFromList list fromList

instance a ~ Char => IsString (Seq a) where
  fromString = fromList

instance Semigroup (Seq a) where
  (<>) = append
  stimes count items = if count <= 0 then mempty else combineCopies append items (toInteger count)

instance Monoid (Seq a) where
  mempty = None

instance Applicative Seq where
  pure = singleton
  functions <*> arguments = functions >>= (<$> arguments)

instance Monad Seq where
  tree >>= f = foldl' (\before element -> before >< f element) None tree

instance MonadFail Seq where
  fail _ = None

instance Alternative Seq where
  empty = None
  (<|>) = append

instance MonadPlus Seq

instance MonadFix Seq where
  mfix f = fromFunction (length (f undefined)) (\position -> fix (\element -> f element `index` position))

instance NFData a => NFData (Seq a) where
  rnf = foldl' (const rnf) ()

instance Listed.IsList (Seq a) where
  type Item (Seq a) = a
  fromList = fromList
  toList = toList
