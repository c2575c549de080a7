{-# LANGUAGE DerivingStrategies #-}

-- | Data types as sums of products, so that one function can serve them all.
module GHC.Generics
  ( Generic (..), Generic1 (..), Generically (..), Generically1 (..)
  , V1, U1 (..), K1 (..), M1 (..), Par1 (..), Rec1 (..), (:+:) (..), (:*:) (..), (:.:) (..)
  , URec (..), UAddr, UChar, UDouble, UFloat, UInt, UWord
  , Rec0, R, D1, C1, S1, D, C, S
  , Datatype (..), Constructor (..), Selector (..)
  , Meta (..), Fixity (..), FixityI (..), Associativity (..), prec
  , SourceUnpackedness (..), SourceStrictness (..), DecidedStrictness (..)
  ) where

import Base.Generics
import Base.Generics.Instances ()
import Base.Generics.Unlifted
import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Bifoldable
import Data.Bifunctor
import Data.Bitraversable
import Data.Functor.Contravariant

-- | A type whose instances go through its representation, for @deriving via@.
newtype Generically a = Generically a

instance (Generic a, Semigroup (Rep a ())) => Semigroup (Generically a) where
  Generically a <> Generically b = Generically (to (from a <> from b :: Rep a ()))

instance (Generic a, Monoid (Rep a ())) => Monoid (Generically a) where
  mempty = Generically (to (mempty :: Rep a ()))

-- | The same for a type constructor.
newtype Generically1 f a = Generically1 (f a)

instance (Generic1 f, Functor (Rep1 f)) => Functor (Generically1 f) where
  fmap f (Generically1 a) = Generically1 (to1 (f <$> from1 a))

instance (Generic1 f, Applicative (Rep1 f)) => Applicative (Generically1 f) where
  pure = Generically1 . to1 . pure
  Generically1 f <*> Generically1 x = Generically1 (to1 (from1 f <*> from1 x))

instance (Generic1 f, Alternative (Rep1 f)) => Alternative (Generically1 f) where
  empty = Generically1 (to1 empty)
  Generically1 a <|> Generically1 b = Generically1 (to1 (from1 a <|> from1 b))

instance Semigroup (V1 p) where
  v <> _ = v

instance Contravariant V1 where
  contramap _ v = case v of {}

instance Semigroup (U1 p) where
  _ <> _ = U1

instance Monoid (U1 p) where
  mempty = U1

instance Applicative U1 where
  pure _ = U1
  _ <*> _ = U1

instance Alternative U1 where
  empty = U1
  _ <|> _ = U1

instance Monad U1 where
  _ >>= _ = U1

instance MonadPlus U1

instance MonadZip U1 where
  mzipWith _ _ _ = U1

instance Contravariant U1 where
  contramap _ _ = U1

deriving newtype instance Semigroup p => Semigroup (Par1 p)
deriving newtype instance Monoid p => Monoid (Par1 p)
deriving newtype instance Semigroup c => Semigroup (K1 i c p)
deriving newtype instance Monoid c => Monoid (K1 i c p)
deriving newtype instance Semigroup (f p) => Semigroup (Rec1 f p)
deriving newtype instance Monoid (f p) => Monoid (Rec1 f p)
deriving newtype instance Semigroup (f p) => Semigroup (M1 i c f p)
deriving newtype instance Monoid (f p) => Monoid (M1 i c f p)
deriving newtype instance Semigroup (f (g p)) => Semigroup ((f :.: g) p)
deriving newtype instance Monoid (f (g p)) => Monoid ((f :.: g) p)

instance Applicative Par1 where
  pure = Par1
  Par1 f <*> Par1 x = Par1 (f x)

instance Monad Par1 where
  Par1 x >>= next = next x

instance MonadFix Par1 where
  mfix f = fix (f . unPar1)

instance MonadZip Par1 where
  mzipWith = liftA2

instance Monoid c => Applicative (K1 i c) where
  pure _ = K1 mempty
  K1 a <*> K1 b = K1 (a <> b)

instance Bifunctor (K1 i) where
  bimap change _ (K1 field) = K1 (change field)

instance Bifoldable (K1 i) where
  bifoldMap measure _ (K1 field) = measure field

instance Bitraversable (K1 i) where
  bitraverse visit _ (K1 field) = K1 <$> visit field

instance Contravariant (K1 i c) where
  contramap _ = K1 . unK1

instance Applicative f => Applicative (Rec1 f) where
  pure = Rec1 . pure
  Rec1 f <*> Rec1 x = Rec1 (f <*> x)

instance Alternative f => Alternative (Rec1 f) where
  empty = Rec1 empty
  Rec1 a <|> Rec1 b = Rec1 (a <|> b)

instance Monad f => Monad (Rec1 f) where
  Rec1 m >>= next = Rec1 (m >>= unRec1 . next)

instance MonadPlus f => MonadPlus (Rec1 f)

instance MonadFix f => MonadFix (Rec1 f) where
  mfix f = Rec1 (mfix (unRec1 . f))

instance MonadZip f => MonadZip (Rec1 f) where
  mzipWith f (Rec1 a) (Rec1 b) = Rec1 (mzipWith f a b)

instance Contravariant f => Contravariant (Rec1 f) where
  contramap f = Rec1 . contramap f . unRec1

instance Applicative f => Applicative (M1 i c f) where
  pure = M1 . pure
  M1 f <*> M1 x = M1 (f <*> x)

instance Alternative f => Alternative (M1 i c f) where
  empty = M1 empty
  M1 a <|> M1 b = M1 (a <|> b)

instance Monad f => Monad (M1 i c f) where
  M1 m >>= next = M1 (m >>= unM1 . next)

instance MonadPlus f => MonadPlus (M1 i c f)

instance MonadFix f => MonadFix (M1 i c f) where
  mfix f = M1 (mfix (unM1 . f))

instance MonadZip f => MonadZip (M1 i c f) where
  mzipWith f (M1 a) (M1 b) = M1 (mzipWith f a b)

instance Contravariant f => Contravariant (M1 i c f) where
  contramap f = M1 . contramap f . unM1

instance (Contravariant f, Contravariant g) => Contravariant (f :+: g) where
  contramap f (L1 a) = L1 (contramap f a)
  contramap f (R1 b) = R1 (contramap f b)

instance (Semigroup (f p), Semigroup (g p)) => Semigroup ((f :*: g) p) where
  (a :*: b) <> (c :*: d) = (a <> c) :*: (b <> d)

instance (Monoid (f p), Monoid (g p)) => Monoid ((f :*: g) p) where
  mempty = mempty :*: mempty

instance (Applicative f, Applicative g) => Applicative (f :*: g) where
  pure x = pure x :*: pure x
  (f :*: g) <*> (a :*: b) = (f <*> a) :*: (g <*> b)

instance (Alternative f, Alternative g) => Alternative (f :*: g) where
  empty = empty :*: empty
  (a :*: b) <|> (c :*: d) = (a <|> c) :*: (b <|> d)

instance (Monad f, Monad g) => Monad (f :*: g) where
  (a :*: b) >>= next = (a >>= leftFactor . next) :*: (b >>= rightFactor . next)

instance (MonadPlus f, MonadPlus g) => MonadPlus (f :*: g)

instance (MonadFix f, MonadFix g) => MonadFix (f :*: g) where
  mfix f = mfix (leftFactor . f) :*: mfix (rightFactor . f)

instance (MonadZip f, MonadZip g) => MonadZip (f :*: g) where
  mzipWith f (a :*: b) (c :*: d) = mzipWith f a c :*: mzipWith f b d

instance (Contravariant f, Contravariant g) => Contravariant (f :*: g) where
  contramap f (a :*: b) = contramap f a :*: contramap f b

leftFactor :: (f :*: g) p -> f p
leftFactor (a :*: _) = a

rightFactor :: (f :*: g) p -> g p
rightFactor (_ :*: b) = b

instance (Applicative f, Applicative g) => Applicative (f :.: g) where
  pure = Comp1 . pure . pure
  Comp1 f <*> Comp1 x = Comp1 (liftA2 (<*>) f x)

instance (Alternative f, Applicative g) => Alternative (f :.: g) where
  empty = Comp1 empty
  Comp1 a <|> Comp1 b = Comp1 (a <|> b)

instance (Functor f, Contravariant g) => Contravariant (f :.: g) where
  contramap f = Comp1 . fmap (contramap f) . unComp1
