{-# LANGUAGE DefaultSignatures, TypeFamilies #-}

-- | The classes of hashable types, and the hash of a generic representation.
--
-- Programs print hash maps, whose order follows from the hashes, so every hash is that of hashable 1.3.5. They all
-- rest on 'mix', which is one step of the 64-bit Fowler-Noll-Vo hash (FNV-1), taking a whole word for a byte.
module Data.Hashable.Internal.Class
  ( Hashable (..), Hashable1 (..), Hashable2 (..), GHashable (..), HashArgs (..), Zero, One
  , mix, offsetBasis, genericHashWithSalt, genericLiftHashWithSalt
  , hashUsing, hashWithSalt1, hashWithSalt2, defaultLiftHashWithSalt
  ) where

import Data.Bits (xor)
import Data.Kind (Type)
import Data.Proxy
import Base.Generics

infixl 0 `hashWithSalt`

-- | Types whose values can be boiled down to a number. Equal values must have equal hashes.
class Hashable a where
  -- | Mixes a value into a hash.
  hashWithSalt :: Int -> a -> Int
  default hashWithSalt :: (Generic a, GHashable Zero (Rep a)) => Int -> a -> Int
  hashWithSalt salt value = genericHashWithSalt salt value

  -- | The hash of a value alone.
  hash :: a -> Int
  hash value = hashWithSalt offsetBasis value

-- | 'Hashable' for type constructors of one argument.
class Hashable1 t where
  liftHashWithSalt :: (Int -> a -> Int) -> Int -> t a -> Int
  default liftHashWithSalt :: (Generic1 t, GHashable One (Rep1 t)) => (Int -> a -> Int) -> Int -> t a -> Int
  liftHashWithSalt element salt value = genericLiftHashWithSalt element salt value

-- | 'Hashable' for type constructors of two arguments.
class Hashable2 t where
  liftHashWithSalt2 :: (Int -> a -> Int) -> (Int -> b -> Int) -> Int -> t a b -> Int

-- | Where FNV starts: 0xcbf29ce484222325.
offsetBasis :: Int
offsetBasis = -3750763034362895579

-- | Mixes a word into a hash.
mix :: Int -> Int -> Int
{-# INLINE mix #-}
mix salt word = (salt * 0x100000001b3) `xor` word

-- | Hashes a value by way of another.
hashUsing :: Hashable b => (a -> b) -> Int -> a -> Int
hashUsing convert salt value = hashWithSalt salt (convert value)

-- | 'hashWithSalt' from 'Hashable1'.
hashWithSalt1 :: (Hashable1 f, Hashable a) => Int -> f a -> Int
hashWithSalt1 salt value = liftHashWithSalt hashWithSalt salt value

-- | 'hashWithSalt' from 'Hashable2'.
hashWithSalt2 :: (Hashable2 f, Hashable a, Hashable b) => Int -> f a b -> Int
hashWithSalt2 salt value = liftHashWithSalt2 hashWithSalt hashWithSalt salt value

-- | 'liftHashWithSalt' from 'Hashable2'.
defaultLiftHashWithSalt :: (Hashable2 f, Hashable a) => (Int -> b -> Int) -> Int -> f a b -> Int
defaultLiftHashWithSalt second salt value = liftHashWithSalt2 hashWithSalt second salt value

-- | Mixes in the number of the constructor, if the type has several, and then each field.
genericHashWithSalt :: (Generic a, GHashable Zero (Rep a)) => Int -> a -> Int
{-# INLINE genericHashWithSalt #-}
genericHashWithSalt salt value = ghashWithSalt HashArgs0 salt (from value)

genericLiftHashWithSalt :: (Generic1 t, GHashable One (Rep1 t)) => (Int -> a -> Int) -> Int -> t a -> Int
genericLiftHashWithSalt element salt value = ghashWithSalt (HashArgs1 element) salt (from1 value)

-- | How many of a type's parameters a representation abstracts over.
data Zero
data One

-- | How to hash those parameters.
data family HashArgs arity a :: Type
data instance HashArgs Zero a = HashArgs0
newtype instance HashArgs One a = HashArgs1 (Int -> a -> Int)

-- | The representations that can be hashed.
class GHashable arity f where
  ghashWithSalt :: HashArgs arity a -> Int -> f a -> Int

instance GHashable arity V1 where
  ghashWithSalt _ salt _ = mix salt 0

instance GHashable arity U1 where
  ghashWithSalt _ salt U1 = mix salt 0

instance Hashable c => GHashable arity (K1 i c) where
  ghashWithSalt _ salt (K1 field) = hashWithSalt salt field

instance GHashable arity f => GHashable arity (M1 i c f) where
  ghashWithSalt how salt (M1 inner) = ghashWithSalt how salt inner

instance GHashable One Par1 where
  ghashWithSalt (HashArgs1 element) salt (Par1 field) = element salt field

instance Hashable1 f => GHashable One (Rec1 f) where
  ghashWithSalt (HashArgs1 element) salt (Rec1 field) = liftHashWithSalt element salt field

instance (Hashable1 f, GHashable One g) => GHashable One (f :.: g) where
  ghashWithSalt how salt (Comp1 field) = liftHashWithSalt (ghashWithSalt how) salt field

instance (GHashable arity f, GHashable arity g) => GHashable arity (f :*: g) where
  {-# INLINE ghashWithSalt #-}
  ghashWithSalt how salt (left :*: right) = (ghashWithSalt how $! ghashWithSalt how salt left) right

instance (Choices arity f, Choices arity g) => GHashable arity (f :+: g) where
  ghashWithSalt how salt choice = hashChoice how salt 0 choice

-- | Trees of constructors.
class Choices arity f where
  choices :: HashArgs arity a -> Proxy f -> Int
  -- | It is told how many constructors come before the tree.
  hashChoice :: HashArgs arity a -> Int -> Int -> f a -> Int

instance GHashable arity f => Choices arity (M1 i c f) where
  choices _ _ = 1
  hashChoice how salt before (M1 fields) = (ghashWithSalt how $! mix salt before) fields

instance (Choices arity f, Choices arity g) => Choices arity (f :+: g) where
  choices how _ = choices how (Proxy @f) + choices how (Proxy @g)
  {-# INLINE hashChoice #-}
  hashChoice how salt before (L1 left) = hashChoice how salt before left
  hashChoice how salt before (R1 right) = hashChoice how salt (before + choices how (Proxy @f)) right
