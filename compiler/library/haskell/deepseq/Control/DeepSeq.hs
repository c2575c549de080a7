-- | Evaluating data structures completely.
module Control.DeepSeq
  ( NFData (..), NFData1 (..), NFData2 (..), deepseq, force, ($!!), (<$!!>), rwhnf, rnf1, rnf2
  ) where

import Base.Pointer (FunPtr, Ptr)
import Base.Thread (ThreadId)
import Control.Applicative (ZipList (..))
import Control.Concurrent.MVar (MVar)
import Control.Exception (MaskingState)
import Data.Array (Array, bounds, elems)
import Data.Complex
import Data.Fixed (Fixed)
import Data.Functor.Compose
import Data.Functor.Const
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.IORef (IORef)
import Data.Int
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid
import Data.Ord (Down (..))
import Data.Proxy
import Data.Ratio
import Data.STRef (STRef)
import qualified Data.Semigroup as Semigroup
import Data.Typeable
import Data.Unique (Unique)
import Data.Version (Version (..))
import Data.Void
import Data.Word
import GHC.Fingerprint.Type (Fingerprint)
import GHC.Stack (CallStack, SrcLoc (..), getCallStack)
import GHC.Tuple (Solo (..))
import Numeric.Natural
import System.Exit (ExitCode (..))
import System.Mem.StableName (StableName)

infixr 0 $!!
infixl 4 <$!!>

-- | Types whose values can be evaluated completely.
class NFData a where
  -- | Evaluates everything in a value.
  rnf :: a -> ()

-- | 'NFData' for type constructors of one argument.
class NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()

-- | 'NFData' for type constructors of two arguments.
class NFData2 f where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> f a b -> ()

-- | Evaluates the first argument completely, and gives the second.
deepseq :: NFData a => a -> b -> b
deepseq value result = rnf value `seq` result

-- | The value, evaluated completely as soon as it is evaluated at all.
force :: NFData a => a -> a
force value = value `deepseq` value

-- | Application that evaluates the argument completely first.
($!!) :: NFData a => (a -> b) -> a -> b
f $!! argument = argument `deepseq` f argument

-- | 'fmap' that evaluates the result completely.
(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> action = action >>= \result -> pure $!! f result

-- | Evaluates a value to its outermost constructor.
rwhnf :: a -> ()
rwhnf value = value `seq` ()

-- | 'rnf' through 'NFData1'.
rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 = liftRnf rnf

-- | 'rnf' through 'NFData2'.
rnf2 :: (NFData2 f, NFData a, NFData b) => f a b -> ()
rnf2 = liftRnf2 rnf rnf

instance NFData () where rnf = rwhnf
instance NFData Bool where rnf = rwhnf
instance NFData Ordering where rnf = rwhnf
instance NFData Char where rnf = rwhnf
instance NFData Int where rnf = rwhnf
instance NFData Int8 where rnf = rwhnf
instance NFData Int16 where rnf = rwhnf
instance NFData Int32 where rnf = rwhnf
instance NFData Int64 where rnf = rwhnf
instance NFData Word where rnf = rwhnf
instance NFData Word8 where rnf = rwhnf
instance NFData Word16 where rnf = rwhnf
instance NFData Word32 where rnf = rwhnf
instance NFData Word64 where rnf = rwhnf
instance NFData Integer where rnf = rwhnf
instance NFData Natural where rnf = rwhnf
instance NFData Float where rnf = rwhnf
instance NFData Double where rnf = rwhnf
instance NFData Void where rnf = rwhnf
instance NFData All where rnf = rwhnf
instance NFData Any where rnf = rwhnf
instance NFData (Fixed a) where rnf = rwhnf
instance NFData (Proxy a) where rnf = rwhnf
instance NFData (IORef a) where rnf = rwhnf
instance NFData (STRef s a) where rnf = rwhnf
instance NFData (a -> b) where rnf = rwhnf
instance NFData (MVar a) where rnf = rwhnf
instance NFData (Ptr a) where rnf = rwhnf
instance NFData (FunPtr a) where rnf = rwhnf
instance NFData (a :~: b) where rnf = rwhnf
instance NFData (StableName a) where rnf = rwhnf
instance NFData ThreadId where rnf = rwhnf
instance NFData Unique where rnf = rwhnf
instance NFData MaskingState where rnf = rwhnf
instance NFData Fingerprint where rnf = rwhnf
instance NFData TyCon where rnf = rwhnf
instance NFData TypeRep where rnf = rnfTypeRep
instance NFData Version where rnf (Version branch tags) = rnf (branch, tags)
instance NFData CallStack where rnf = rnf . getCallStack
instance NFData SrcLoc where rnf (SrcLoc a b c d e f g) = rnf (a, b, c, d, e, f, g)

instance NFData ExitCode where
  rnf ExitSuccess = ()
  rnf (ExitFailure status) = rnf status

instance NFData1 [] where liftRnf each = foldr (seq . each) ()
instance NFData1 Maybe where liftRnf = maybe ()
instance NFData1 NonEmpty where liftRnf each (first :| rest) = each first `seq` liftRnf each rest
instance NFData1 Identity where liftRnf each = each . runIdentity
instance NFData a => NFData1 (Either a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 ((,) a) where liftRnf = liftRnf2 rnf
instance NFData1 ZipList where liftRnf = eachOf
instance NFData1 Down where liftRnf = eachOf
instance NFData1 Sum where liftRnf = eachOf
instance NFData1 Product where liftRnf = eachOf
instance NFData1 Dual where liftRnf = eachOf
instance NFData1 First where liftRnf = eachOf
instance NFData1 Last where liftRnf = eachOf
instance NFData1 Solo where liftRnf = eachOf
instance NFData1 Semigroup.First where liftRnf = eachOf
instance NFData1 Semigroup.Last where liftRnf = eachOf
instance NFData1 Semigroup.Min where liftRnf = eachOf
instance NFData1 Semigroup.Max where liftRnf = eachOf
instance NFData1 Semigroup.Option where liftRnf = eachOf
instance NFData1 Fixed where liftRnf _ = rwhnf
instance NFData1 Proxy where liftRnf _ = rwhnf
instance NFData1 IORef where liftRnf _ = rwhnf
instance NFData1 (STRef s) where liftRnf _ = rwhnf
instance NFData1 StableName where liftRnf _ = rwhnf
instance NFData1 MVar where liftRnf _ = rwhnf
instance NFData1 Ptr where liftRnf _ = rwhnf
instance NFData1 FunPtr where liftRnf _ = rwhnf
instance NFData1 ((:~:) a) where liftRnf _ = rwhnf
instance NFData1 Semigroup.WrappedMonoid where liftRnf each = each . Semigroup.unwrapMonoid
instance NFData1 Ratio where liftRnf each ratio = each (numerator ratio) `seq` each (denominator ratio)
instance NFData a => NFData1 (Const a) where liftRnf = liftRnf2 rnf
instance NFData i => NFData1 (Array i) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 (Semigroup.Arg a) where liftRnf = liftRnf2 rnf
instance (NFData1 f, NFData1 g) => NFData1 (Compose f g) where liftRnf each = liftRnf (liftRnf each) . getCompose

instance (NFData1 f, NFData1 g) => NFData1 (Functor.Product f g) where
  liftRnf each (Functor.Pair left right) = liftRnf each left `seq` liftRnf each right

instance (NFData1 f, NFData1 g) => NFData1 (Functor.Sum f g) where
  liftRnf each (Functor.InL left) = liftRnf each left
  liftRnf each (Functor.InR right) = liftRnf each right

eachOf :: Foldable f => (a -> ()) -> f a -> ()
eachOf each = foldr (seq . each) ()

instance NFData2 STRef where liftRnf2 _ _ = rwhnf
instance NFData2 (:~:) where liftRnf2 _ _ = rwhnf
instance NFData2 Const where liftRnf2 first _ = first . getConst
instance NFData2 Array where liftRnf2 index each table = liftRnf2 index index (bounds table) `seq` eachOf each table
instance NFData2 Semigroup.Arg where liftRnf2 first second (Semigroup.Arg a b) = first a `seq` second b
instance NFData2 Either where liftRnf2 = either
instance NFData2 (,) where liftRnf2 first second (a, b) = first a `seq` second b

instance NFData a => NFData [a] where
  rnf [] = ()
  rnf (first : rest) = rnf first `seq` rnf rest

instance NFData a => NFData (Maybe a) where rnf = rnf1
instance NFData a => NFData (NonEmpty a) where rnf = rnf1
instance NFData a => NFData (Identity a) where rnf = rnf1
instance (NFData a, NFData b) => NFData (Either a b) where rnf = rnf2
instance NFData a => NFData (Solo a) where rnf = rnf1
instance NFData a => NFData (Semigroup.Option a) where rnf = rnf1
instance NFData a => NFData (Semigroup.WrappedMonoid a) where rnf = rnf1
instance (NFData1 f, NFData1 g, NFData a) => NFData (Functor.Product f g a) where rnf = rnf1
instance (NFData1 f, NFData1 g, NFData a) => NFData (Functor.Sum f g a) where rnf = rnf1
instance NFData a => NFData (Const a b) where rnf = rnf . getConst
instance NFData a => NFData (ZipList a) where rnf = rnf . getZipList
instance NFData a => NFData (Down a) where rnf (Down a) = rnf a
instance NFData a => NFData (Sum a) where rnf = rnf . getSum
instance NFData a => NFData (Product a) where rnf = rnf . getProduct
instance NFData a => NFData (Dual a) where rnf = rnf . getDual
instance NFData a => NFData (First a) where rnf = rnf . getFirst
instance NFData a => NFData (Last a) where rnf = rnf . getLast
instance NFData a => NFData (Semigroup.First a) where rnf = rnf . Semigroup.getFirst
instance NFData a => NFData (Semigroup.Last a) where rnf = rnf . Semigroup.getLast
instance NFData a => NFData (Semigroup.Min a) where rnf = rnf . Semigroup.getMin
instance NFData a => NFData (Semigroup.Max a) where rnf = rnf . Semigroup.getMax
instance (NFData a, NFData b) => NFData (Semigroup.Arg a b) where rnf (Semigroup.Arg a b) = rnf (a, b)
instance NFData a => NFData (Ratio a) where rnf ratio = rnf (numerator ratio, denominator ratio)
instance NFData a => NFData (Complex a) where rnf (real :+ imaginary) = rnf (real, imaginary)
instance (NFData i, NFData e) => NFData (Array i e) where rnf table = rnf (bounds table, elems table)
instance (NFData1 f, NFData1 g, NFData a) => NFData (Compose f g a) where rnf = liftRnf rnf1 . getCompose

instance (NFData a, NFData b) => NFData (a, b) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf (a, b, c) = rnf a `seq` rnf (b, c)

instance (NFData a, NFData b) => NFData1 ((,,) a b) where
  liftRnf = liftRnf2 rnf

instance NFData a => NFData2 ((,,) a) where
  liftRnf2 first second (a, b, c) = rnf a `seq` first b `seq` second c

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf (a, b, c, d) = rnf a `seq` rnf (b, c, d)

instance (NFData a, NFData b, NFData c) => NFData1 ((,,,) a b c) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b) => NFData2 ((,,,) a b) where
  liftRnf2 first second (a, b, c, d) = rnf (a, b) `seq` first c `seq` second d

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf (a, b, c, d, e) = rnf a `seq` rnf (b, c, d, e)

instance (NFData a, NFData b, NFData c, NFData d) => NFData1 ((,,,,) a b c d) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c) => NFData2 ((,,,,) a b c) where
  liftRnf2 first second (a, b, c, d, e) = rnf (a, b, c) `seq` first d `seq` second e

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData (a, b, c, d, e, f) where
  rnf (a, b, c, d, e, f) = rnf a `seq` rnf (b, c, d, e, f)

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData1 ((,,,,,) a b c d e) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d) => NFData2 ((,,,,,) a b c d) where
  liftRnf2 first second (a, b, c, d, e, f) = rnf (a, b, c, d) `seq` first e `seq` second f

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData (a, b, c, d, e, f, g) where
  rnf (a, b, c, d, e, f, g) = rnf a `seq` rnf (b, c, d, e, f, g)

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData1 ((,,,,,,) a b c d e f) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData2 ((,,,,,,) a b c d e) where
  liftRnf2 first second (a, b, c, d, e, f, g) = rnf (a, b, c, d, e) `seq` first f `seq` second g

instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h)
  => NFData (a, b, c, d, e, f, g, h) where
  rnf (a, b, c, d, e, f, g, h) = rnf a `seq` rnf (b, c, d, e, f, g, h)

instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g)
  => NFData1 ((,,,,,,,) a b c d e f g) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData2 ((,,,,,,,) a b c d e f) where
  liftRnf2 first second (a, b, c, d, e, f, g, h) = rnf (a, b, c, d, e, f) `seq` first g `seq` second h

instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h, NFData i)
  => NFData (a, b, c, d, e, f, g, h, i) where
  rnf (a, b, c, d, e, f, g, h, i) = rnf a `seq` rnf (b, c, d, e, f, g, h, i)

instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h)
  => NFData1 ((,,,,,,,,) a b c d e f g h) where
  liftRnf = liftRnf2 rnf

instance
  (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g)
  => NFData2 ((,,,,,,,,) a b c d e f g) where
  liftRnf2 first second (a, b, c, d, e, f, g, h, i) = rnf (a, b, c, d, e, f, g) `seq` first h `seq` second i
