{-# LANGUAGE DataKinds, TypeFamilies #-}
-- | Data types as sums of products, so that one function can serve them all.
module GHC.Generics
  ( Generic (..)
  , V1, U1 (..), K1 (..), M1 (..), (:+:) (..), (:*:) (..)
  , Rec0, R, D1, C1, S1, D, C, S
  , Datatype (..), Constructor (..), Selector (..)
  , Meta (..), Fixity (..), FixityI (..), Associativity (..), prec
  , SourceUnpackedness (..), SourceStrictness (..), DecidedStrictness (..)
  ) where

import Data.Kind (Type)
import Data.Proxy (Proxy (..))
import GHC.TypeLits (KnownNat, KnownSymbol, Nat, Symbol, natVal, symbolVal)

infixr 5 :+:
infixr 6 :*:

-- | The types that have a representation. A @deriving@ clause writes it.
class Generic a where
  type Rep a :: Type -> Type
  from :: a -> Rep a x
  to :: Rep a x -> a

-- | No constructors.
data V1 p deriving (Eq, Ord, Show, Functor)

-- | No fields.
data U1 p = U1 deriving (Eq, Ord, Show, Functor)

-- | A field.
newtype K1 i c p = K1 { unK1 :: c } deriving (Eq, Ord, Show, Functor)

-- | A type, a constructor or a field, with a description of it.
newtype M1 i (c :: Meta) f p = M1 { unM1 :: f p } deriving (Eq, Ord, Show, Functor)

-- | A choice of constructors.
data (f :+: g) p = L1 (f p) | R1 (g p) deriving (Eq, Ord, Show, Functor)

-- | Fields side by side.
data (f :*: g) p = f p :*: g p deriving (Eq, Ord, Show, Functor)

-- | The tags of a field's value, and of the descriptions of a type, a constructor and a field.
data R
data D
data C
data S

type Rec0 = K1 R
type D1 = M1 D
type C1 = M1 C
type S1 = M1 S

-- | A description, which exists only as a type.
data Meta
  = MetaData Symbol Symbol Symbol Bool
  | MetaCons Symbol FixityI Bool
  | MetaSel (Maybe Symbol) SourceUnpackedness SourceStrictness DecidedStrictness

-- | How a constructor is declared, as a value and as a type.
data Fixity = Prefix | Infix Associativity Int deriving (Eq, Ord, Show)
data FixityI = PrefixI | InfixI Associativity Nat

data Associativity = LeftAssociative | RightAssociative | NotAssociative deriving (Eq, Ord, Show)
data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack deriving (Eq, Ord, Show)
data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict deriving (Eq, Ord, Show)
data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack deriving (Eq, Ord, Show)

-- | The precedence of a constructor.
prec :: Fixity -> Int
prec Prefix = 10
prec (Infix _ precedence) = precedence

-- | The descriptions of types.
class Datatype d where
  datatypeName, moduleName, packageName :: t d (f :: k -> Type) (a :: k) -> String
  isNewtype :: t d (f :: k -> Type) (a :: k) -> Bool

instance (KnownSymbol name, KnownSymbol home, KnownSymbol package, Known Bool wraps)
  => Datatype (MetaData name home package wraps) where
  datatypeName _ = symbolVal (Proxy @name)
  moduleName _ = symbolVal (Proxy @home)
  packageName _ = symbolVal (Proxy @package)
  isNewtype _ = value (Proxy @wraps)

-- | The descriptions of constructors.
class Constructor c where
  conName :: t c (f :: k -> Type) (a :: k) -> String
  conFixity :: t c (f :: k -> Type) (a :: k) -> Fixity
  conIsRecord :: t c (f :: k -> Type) (a :: k) -> Bool

instance (KnownSymbol name, Known Fixity fixity, Known Bool record)
  => Constructor (MetaCons name fixity record) where
  conName _ = symbolVal (Proxy @name)
  conFixity _ = value (Proxy @fixity)
  conIsRecord _ = value (Proxy @record)

-- | The descriptions of fields. One without a label has an empty name.
class Selector s where
  selName :: t s (f :: k -> Type) (a :: k) -> String

instance Known String label => Selector (MetaSel label unpackedness written decided) where
  selName _ = value (Proxy @label)

-- The value that a part of a description stands for.
class Known v t where value :: Proxy t -> v

instance Known Bool False where value _ = False
instance Known Bool True where value _ = True
instance Known String Nothing where value _ = ""
instance KnownSymbol name => Known String (Just name) where value _ = symbolVal (Proxy @name)
instance Known Associativity LeftAssociative where value _ = LeftAssociative
instance Known Associativity RightAssociative where value _ = RightAssociative
instance Known Associativity NotAssociative where value _ = NotAssociative
instance Known Fixity PrefixI where value _ = Prefix
instance (Known Associativity side, KnownNat level) => Known Fixity (InfixI side level) where
  value _ = Infix (value (Proxy @side)) (fromInteger (natVal (Proxy @level)))
