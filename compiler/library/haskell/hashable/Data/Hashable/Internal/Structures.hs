-- | The hashes of tuples, wrappers and containers.
module Data.Hashable.Internal.Structures (Hashed, hashed, unhashed, hashedHash, mapHashed, traverseHashed) where

import Base.Thread (ThreadId (..))
import Base.Thread.Ring (Thread (number))
import Control.DeepSeq
import Data.Complex
import Data.Fixed (Fixed (..))
import Data.Foldable (foldl')
import Data.Functor.Classes
import Data.Functor.Compose
import Data.Functor.Const
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.Hashable.Internal.Class
import Data.Hashable.Internal.Scalars ()
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.Map as Map
import Data.Proxy
import Data.Ratio
import Data.Semigroup
import Data.Sequence (Seq)
import Data.Set (Set)
import Data.String
import Data.Tree (Tree (..))
import Data.Typeable (TypeRep)
import Data.Unique
import Data.Version
import Data.Void
import GHC.Tuple
import System.Mem.StableName

-- * Sums

-- | What stands for the second of two constructors. The first is 0.
second :: Int
second = 0x5555555555555555

instance Hashable a => Hashable (Maybe a) where
  hash = maybe 0 (hashWithSalt second)
  hashWithSalt = hashWithSalt1

instance Hashable1 Maybe where
  liftHashWithSalt element salt = maybe (mix salt 0) (element (mix salt second))

instance (Hashable a, Hashable b) => Hashable (Either a b) where
  hash = either (hashWithSalt 0) (hashWithSalt second)
  hashWithSalt = hashWithSalt2

instance Hashable a => Hashable1 (Either a) where liftHashWithSalt = defaultLiftHashWithSalt

instance Hashable2 Either where
  liftHashWithSalt2 left right salt = either (left (mix salt 0)) (right (mix salt second))

instance (Hashable1 f, Hashable1 g, Hashable a) => Hashable (Functor.Sum f g a) where hashWithSalt = hashWithSalt1

instance (Hashable1 f, Hashable1 g) => Hashable1 (Functor.Sum f g) where
  liftHashWithSalt element salt (Functor.InL left) = liftHashWithSalt element (mix salt 0) left
  liftHashWithSalt element salt (Functor.InR right) = liftHashWithSalt element (mix salt second) right

instance Hashable Void where hashWithSalt _ = absurd

-- * Products

instance (Hashable a, Hashable b) => Hashable (a, b) where
  hash (a, b) = hash a `hashWithSalt` b
  hashWithSalt = hashWithSalt2

instance Hashable a => Hashable1 ((,) a) where
  liftHashWithSalt = defaultLiftHashWithSalt

instance Hashable2 (,) where
  liftHashWithSalt2 one other salt (a, b) = other (one salt a) b

instance (Hashable a, Hashable b, Hashable c) => Hashable (a, b, c) where
  hash (a, b, c) = hash (a, b) `hashWithSalt` c
  hashWithSalt = hashWithSalt2

instance (Hashable a, Hashable b) => Hashable1 ((,,) a b) where
  liftHashWithSalt = defaultLiftHashWithSalt

instance Hashable a => Hashable2 ((,,) a) where
  liftHashWithSalt2 one other salt (a, b, c) = other (one (hashWithSalt salt a) b) c

instance (Hashable a, Hashable b, Hashable c, Hashable d) => Hashable (a, b, c, d) where
  hash (a, b, c, d) = hash (a, b, c) `hashWithSalt` d
  hashWithSalt = hashWithSalt2

instance (Hashable a, Hashable b, Hashable c) => Hashable1 ((,,,) a b c) where
  liftHashWithSalt = defaultLiftHashWithSalt

instance (Hashable a, Hashable b) => Hashable2 ((,,,) a b) where
  liftHashWithSalt2 one other salt (a, b, c, d) = other (one (hashWithSalt salt (a, b)) c) d

instance (Hashable a, Hashable b, Hashable c, Hashable d, Hashable e) => Hashable (a, b, c, d, e) where
  hash (a, b, c, d, e) = hash (a, b, c, d) `hashWithSalt` e
  hashWithSalt = hashWithSalt2

instance (Hashable a, Hashable b, Hashable c, Hashable d) => Hashable1 ((,,,,) a b c d) where
  liftHashWithSalt = defaultLiftHashWithSalt

instance (Hashable a, Hashable b, Hashable c) => Hashable2 ((,,,,) a b c) where
  liftHashWithSalt2 one other salt (a, b, c, d, e) = other (one (hashWithSalt salt (a, b, c)) d) e

instance (Hashable a, Hashable b, Hashable c, Hashable d, Hashable e, Hashable f) => Hashable (a, b, c, d, e, f) where
  hash (a, b, c, d, e, f) = hash (a, b, c, d, e) `hashWithSalt` f
  hashWithSalt = hashWithSalt2

instance (Hashable a, Hashable b, Hashable c, Hashable d, Hashable e) => Hashable1 ((,,,,,) a b c d e) where
  liftHashWithSalt = defaultLiftHashWithSalt

instance (Hashable a, Hashable b, Hashable c, Hashable d) => Hashable2 ((,,,,,) a b c d) where
  liftHashWithSalt2 one other salt (a, b, c, d, e, f) = other (one (hashWithSalt salt (a, b, c, d)) e) f

instance (Hashable a, Hashable b, Hashable c, Hashable d, Hashable e, Hashable f, Hashable g)
  => Hashable (a, b, c, d, e, f, g) where
  hash (a, b, c, d, e, f, g) = hash (a, b, c, d, e, f) `hashWithSalt` g
  hashWithSalt = hashWithSalt2

instance (Hashable a, Hashable b, Hashable c, Hashable d, Hashable e, Hashable f)
  => Hashable1 ((,,,,,,) a b c d e f) where
  liftHashWithSalt = defaultLiftHashWithSalt

instance (Hashable a, Hashable b, Hashable c, Hashable d, Hashable e) => Hashable2 ((,,,,,,) a b c d e) where
  liftHashWithSalt2 one other salt (a, b, c, d, e, f, g) = other (one (hashWithSalt salt (a, b, c, d, e)) f) g

instance Hashable a => Hashable (Ratio a) where
  hash r = hash (numerator r, denominator r)
  hashWithSalt salt r = hashWithSalt salt (numerator r, denominator r)

instance Hashable a => Hashable (Complex a) where
  hash (real :+ imaginary) = hash (real, imaginary)
  hashWithSalt = hashWithSalt1

instance Hashable1 Complex where
  liftHashWithSalt part salt (real :+ imaginary) = part (part salt real) imaginary

instance (Hashable1 f, Hashable1 g, Hashable a) => Hashable (Functor.Product f g a) where hashWithSalt = hashWithSalt1

instance (Hashable1 f, Hashable1 g) => Hashable1 (Functor.Product f g) where
  liftHashWithSalt element salt (Functor.Pair left right) =
    liftHashWithSalt element (liftHashWithSalt element salt left) right

instance Hashable Version where
  hashWithSalt salt (Version branch tags) = hashWithSalt salt (branch, tags)

instance Hashable (Proxy a) where { hash _ = 0; hashWithSalt salt _ = salt }
instance Hashable1 Proxy where liftHashWithSalt _ salt _ = salt

-- * Wrappers

instance Hashable (Fixed a) where hashWithSalt salt (MkFixed n) = hashWithSalt salt n
instance Hashable (StableName a) where { hash = hashStableName; hashWithSalt = hashUsing hashStableName }
instance Hashable ThreadId where { hash (ThreadId thread) = number thread; hashWithSalt = hashUsing hash }
instance Hashable Unique where { hash = hashUnique; hashWithSalt = hashUsing hashUnique }
instance Hashable TypeRep where hashWithSalt = hashUsing show
instance Hashable a => Hashable (Arg a b) where hashWithSalt salt (Arg key _) = hashWithSalt salt key
instance Hashable a => Hashable (Identity a) where hashWithSalt = hashUsing runIdentity
instance Hashable a => Hashable (Min a) where hashWithSalt = hashUsing getMin
instance Hashable a => Hashable (Max a) where hashWithSalt = hashUsing getMax
instance Hashable a => Hashable (First a) where hashWithSalt = hashUsing getFirst
instance Hashable a => Hashable (Last a) where hashWithSalt = hashUsing getLast
instance Hashable a => Hashable (WrappedMonoid a) where hashWithSalt = hashUsing unwrapMonoid
instance Hashable a => Hashable (Const a b) where hashWithSalt = hashUsing getConst
instance (Hashable1 f, Hashable1 g, Hashable a) => Hashable (Compose f g a) where hashWithSalt = hashWithSalt1

instance Hashable1 Identity where liftHashWithSalt inner salt = inner salt . runIdentity
instance Hashable1 Min where liftHashWithSalt inner salt = inner salt . getMin
instance Hashable1 Max where liftHashWithSalt inner salt = inner salt . getMax
instance Hashable1 First where liftHashWithSalt inner salt = inner salt . getFirst
instance Hashable1 Last where liftHashWithSalt inner salt = inner salt . getLast
instance Hashable1 WrappedMonoid where liftHashWithSalt inner salt = inner salt . unwrapMonoid
instance Hashable a => Hashable1 (Const a) where liftHashWithSalt = defaultLiftHashWithSalt
instance Hashable2 Const where liftHashWithSalt2 inner _ salt = inner salt . getConst

instance (Hashable1 f, Hashable1 g) => Hashable1 (Compose f g) where
  liftHashWithSalt element salt = liftHashWithSalt (liftHashWithSalt element) salt . getCompose

-- * Containers

instance Hashable a => Hashable [a] where hashWithSalt = hashWithSalt1
instance Hashable a => Hashable (NonEmpty a) where hashWithSalt = hashWithSalt1
instance Hashable a => Hashable (Tree a) where hashWithSalt = hashWithSalt1
instance Hashable a => Hashable (Seq a) where hashWithSalt = hashWithSalt1
instance Hashable a => Hashable (Set a) where hashWithSalt = hashWithSalt1
instance Hashable a => Hashable (IntMap.IntMap a) where hashWithSalt = hashWithSalt1
instance (Hashable k, Hashable a) => Hashable (Map.Map k a) where hashWithSalt = hashWithSalt2

instance Hashable IntSet.IntSet where
  hashWithSalt salt set = IntSet.foldl' mix (mix salt (IntSet.size set)) set

instance Hashable1 [] where
  {-# INLINE liftHashWithSalt #-}
  liftHashWithSalt element = go 0
    where
      go !count !salt (x : rest) = go (count + 1) (element salt x) rest
      go count salt [] = mix salt count

instance Hashable1 NonEmpty where
  liftHashWithSalt element salt (x :| rest) = liftHashWithSalt element (element salt x) rest

instance Hashable1 Tree where
  liftHashWithSalt element = go
    where go salt (Node label children) = liftHashWithSalt go (element salt label) children

instance Hashable1 Seq where
  liftHashWithSalt element salt elements = foldl' element (mix salt (length elements)) elements

instance Hashable1 Set where
  liftHashWithSalt element salt set = foldl' element (mix salt (length set)) set

instance Hashable1 IntMap.IntMap where
  liftHashWithSalt value salt entries =
    IntMap.foldlWithKey' (\sofar -> value . mix sofar) (mix salt (length entries)) entries

instance Hashable k => Hashable1 (Map.Map k) where liftHashWithSalt = defaultLiftHashWithSalt

instance Hashable2 Map.Map where
  liftHashWithSalt2 key value salt entries =
    Map.foldlWithKey' (\sofar -> value . key sofar) (mix salt (length entries)) entries

-- * Remembered hashes

-- | A value with its hash.
data Hashed a = Hashed a !Int

-- | Hashes a value once and for all.
hashed :: Hashable a => a -> Hashed a
hashed value = Hashed value (hash value)

-- | The value.
unhashed :: Hashed a -> a
unhashed (Hashed value _) = value

-- | The hash.
hashedHash :: Hashed a -> Int
hashedHash (Hashed _ known) = known

-- | Changes the value, and hashes it anew.
mapHashed :: Hashable b => (a -> b) -> Hashed a -> Hashed b
mapHashed f = hashed . f . unhashed

-- | 'mapHashed' with an effect.
traverseHashed :: (Hashable b, Functor f) => (a -> f b) -> Hashed a -> f (Hashed b)
traverseHashed f = fmap hashed . f . unhashed

instance Hashable (Hashed a) where { hash = hashedHash; hashWithSalt = hashUsing hashedHash }
instance Hashable1 Hashed where liftHashWithSalt _ = hashWithSalt
instance Eq a => Eq (Hashed a) where (==) = eq1
instance Eq1 Hashed where liftEq same (Hashed x one) (Hashed y other) = one == other && same x y
instance Ord a => Ord (Hashed a) where compare = compare1
instance Ord1 Hashed where liftCompare order x y = order (unhashed x) (unhashed y)
instance Show a => Show (Hashed a) where showsPrec = showsPrec1
instance Show1 Hashed where liftShowsPrec shown _ precedence = showsUnaryWith shown "hashed" precedence . unhashed
instance Foldable Hashed where foldr f end x = f (unhashed x) end
instance NFData a => NFData (Hashed a) where rnf = rnf . unhashed
instance (IsString a, Hashable a) => IsString (Hashed a) where fromString = hashed . fromString

instance Hashable a => Hashable (Option a) where hashWithSalt = hashWithSalt1
instance Hashable1 Option where liftHashWithSalt element salt = liftHashWithSalt element salt . getOption
instance Hashable a => Hashable (Solo a) where hashWithSalt = hashWithSalt1
instance Hashable1 Solo where liftHashWithSalt element salt (Solo x) = element salt x
instance Hashable1 Fixed where liftHashWithSalt _ salt (MkFixed steps) = hashWithSalt salt steps
