{-# LANGUAGE DataKinds, GADTs, PatternSynonyms, TypeFamilies, ViewPatterns #-}

-- | Values that stand for literals in types, and proofs about those.
module Base.Singletons where

import Base.Literals
import Data.Proxy (Proxy (..))
import Data.Type.Equality
import Data.Type.Ord (OrderingI (..))
import Unsafe.Coerce (unsafeCoerce)

data Known c n = c n => Known

newtype Given c r = Given (c => r)

-- | A proof that rests on a comparison of values.
sameIf :: Bool -> Maybe (a :~: b)
sameIf isSame = if isSame then Just (unsafeCoerce Refl) else Nothing

-- | The same for an order.
orderedAs :: Ordering -> OrderingI a b
orderedAs LT = unsafeCoerce (LTI :: OrderingI 0 1)
orderedAs EQ = unsafeCoerce (EQI :: OrderingI 0 0)
orderedAs GT = unsafeCoerce (GTI :: OrderingI 1 0)

-- | The only value that stands for this type.
newtype SNat (n :: Nat) = UnsafeSNat Integer

type role SNat nominal

-- | Matching on it makes the value known to the type checker.
pattern SNat :: forall n. () => KnownNat n => SNat n
pattern SNat <- ((\s -> withKnownNat s (Known :: Known KnownNat n)) -> Known)
  where SNat = UnsafeSNat (natVal (Proxy :: Proxy n))

instance Eq (SNat n) where
  _ == _ = True

instance Ord (SNat n) where
  compare _ _ = EQ

instance Show (SNat n) where
  showsPrec d (UnsafeSNat n) = showParen (d > 10) (showString "SNat @" . showsPrec 11 n)

instance TestEquality SNat where
  testEquality (UnsafeSNat a) (UnsafeSNat b) = sameIf (a == b)

-- | Supplies the constraint from the value.
withKnownNat :: forall n r. SNat n -> (KnownNat n => r) -> r
withKnownNat (UnsafeSNat n) continue = unsafeCoerce (Given continue :: Given (KnownNat n) r) n

-- | The only value that stands for this type.
newtype SSymbol (n :: Symbol) = UnsafeSSymbol String

type role SSymbol nominal

-- | Matching on it makes the value known to the type checker.
pattern SSymbol :: forall n. () => KnownSymbol n => SSymbol n
pattern SSymbol <- ((\s -> withKnownSymbol s (Known :: Known KnownSymbol n)) -> Known)
  where SSymbol = UnsafeSSymbol (symbolVal (Proxy :: Proxy n))

instance Eq (SSymbol n) where
  _ == _ = True

instance Ord (SSymbol n) where
  compare _ _ = EQ

instance Show (SSymbol n) where
  showsPrec d (UnsafeSSymbol n) = showParen (d > 10) (showString "SSymbol @" . showsPrec 11 n)

instance TestEquality SSymbol where
  testEquality (UnsafeSSymbol a) (UnsafeSSymbol b) = sameIf (a == b)

-- | Supplies the constraint from the value.
withKnownSymbol :: forall n r. SSymbol n -> (KnownSymbol n => r) -> r
withKnownSymbol (UnsafeSSymbol n) continue = unsafeCoerce (Given continue :: Given (KnownSymbol n) r) n

-- | The only value that stands for this type.
newtype SChar (n :: Char) = UnsafeSChar Char

type role SChar nominal

-- | Matching on it makes the value known to the type checker.
pattern SChar :: forall n. () => KnownChar n => SChar n
pattern SChar <- ((\s -> withKnownChar s (Known :: Known KnownChar n)) -> Known)
  where SChar = UnsafeSChar (charVal (Proxy :: Proxy n))

instance Eq (SChar n) where
  _ == _ = True

instance Ord (SChar n) where
  compare _ _ = EQ

instance Show (SChar n) where
  showsPrec d (UnsafeSChar n) = showParen (d > 10) (showString "SChar @" . showsPrec 11 n)

instance TestEquality SChar where
  testEquality (UnsafeSChar a) (UnsafeSChar b) = sameIf (a == b)

-- | Supplies the constraint from the value.
withKnownChar :: forall n r. SChar n -> (KnownChar n => r) -> r
withKnownChar (UnsafeSChar n) continue = unsafeCoerce (Given continue :: Given (KnownChar n) r) n
