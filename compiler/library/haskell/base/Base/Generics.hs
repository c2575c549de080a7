{-# LANGUAGE DataKinds, PolyKinds, TypeFamilies #-}

-- | The classes and the types of "GHC.Generics", without the instances that need other modules.
module Base.Generics where

import Base.Literals (KnownNat, KnownSymbol, Nat, Symbol, natVal, symbolVal)
import Data.Ix (Ix)
import Data.Kind (Type)
import Data.Proxy (Proxy (..))

infixr 5 :+:
infixr 6 :*:
infixr 7 :.:

-- | The types that have a representation. A @deriving@ clause writes it.
class Generic a where
  type Rep a :: Type -> Type
  from :: a -> Rep a x
  to :: Rep a x -> a

-- | The type constructors that have a representation, in which their parameter stands out.
class Generic1 (f :: k -> Type) where
  type Rep1 (f :: k -> Type) :: k -> Type
  from1 :: f a -> Rep1 f a
  to1 :: Rep1 f a -> f a

-- | No constructors.
data V1 p deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | No fields.
data U1 p = U1 deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | A field.
newtype K1 i c p = K1 { unK1 :: c } deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | A type, a constructor or a field, with a description of it.
newtype M1 i (c :: Meta) f p = M1 { unM1 :: f p } deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | A choice of constructors.
data (f :+: g) p = L1 (f p) | R1 (g p) deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | Fields side by side.
data (f :*: g) p = f p :*: g p deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | A field that is the parameter.
newtype Par1 p = Par1 { unPar1 :: p } deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | A field that is a container of the parameter.
newtype Rec1 f p = Rec1 { unRec1 :: f p } deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | A field that is a container of such fields.
newtype (f :.: g) p = Comp1 { unComp1 :: f (g p) } deriving (Functor, Foldable, Traversable)

deriving instance Eq (f (g p)) => Eq ((f :.: g) p)
deriving instance Ord (f (g p)) => Ord ((f :.: g) p)
deriving instance Show (f (g p)) => Show ((f :.: g) p)
deriving instance Read (f (g p)) => Read ((f :.: g) p)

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
data Fixity = Prefix | Infix Associativity Int deriving (Eq, Ord, Show, Read)
data FixityI = PrefixI | InfixI Associativity Nat

data Associativity = LeftAssociative | RightAssociative | NotAssociative
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)
data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)
data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)
data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

-- | The precedence of a constructor.
prec :: Fixity -> Int
prec Prefix = 10
prec (Infix _ precedence) = precedence

-- | The descriptions of types.
class Datatype d where
  datatypeName, moduleName, packageName :: t d (f :: k -> Type) (a :: k) -> String
  isNewtype :: t d (f :: k -> Type) (a :: k) -> Bool
  isNewtype _ = False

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
  conFixity _ = Prefix
  conIsRecord _ = False

instance (KnownSymbol name, Known Fixity fixity, Known Bool record)
  => Constructor (MetaCons name fixity record) where
  conName _ = symbolVal (Proxy @name)
  conFixity _ = value (Proxy @fixity)
  conIsRecord _ = value (Proxy @record)

-- | The descriptions of fields. One without a label has an empty name.
class Selector s where
  selName :: t s (f :: k -> Type) (a :: k) -> String
  selSourceUnpackedness :: t s (f :: k -> Type) (a :: k) -> SourceUnpackedness
  selSourceStrictness :: t s (f :: k -> Type) (a :: k) -> SourceStrictness
  selDecidedStrictness :: t s (f :: k -> Type) (a :: k) -> DecidedStrictness

instance (Known String label, Known SourceUnpackedness packing, Known SourceStrictness mark, Known DecidedStrictness decided)
  => Selector (MetaSel label packing mark decided) where
  selName _ = value (Proxy @label)
  selSourceUnpackedness _ = value (Proxy @packing)
  selSourceStrictness _ = value (Proxy @mark)
  selDecidedStrictness _ = value (Proxy @decided)

-- The value that a part of a description stands for.
class Known v t where value :: Proxy t -> v

instance Known Bool False where value _ = False
instance Known Bool True where value _ = True
instance Known String Nothing where value _ = ""
instance KnownSymbol name => Known String (Just name) where value _ = symbolVal (Proxy @name)
instance Known Associativity LeftAssociative where value _ = LeftAssociative
instance Known Associativity RightAssociative where value _ = RightAssociative
instance Known Associativity NotAssociative where value _ = NotAssociative
instance Known SourceUnpackedness NoSourceUnpackedness where value _ = NoSourceUnpackedness
instance Known SourceUnpackedness SourceNoUnpack where value _ = SourceNoUnpack
instance Known SourceUnpackedness SourceUnpack where value _ = SourceUnpack
instance Known SourceStrictness NoSourceStrictness where value _ = NoSourceStrictness
instance Known SourceStrictness SourceLazy where value _ = SourceLazy
instance Known SourceStrictness SourceStrict where value _ = SourceStrict
instance Known DecidedStrictness DecidedLazy where value _ = DecidedLazy
instance Known DecidedStrictness DecidedStrict where value _ = DecidedStrict
instance Known DecidedStrictness DecidedUnpack where value _ = DecidedUnpack
instance Known Fixity PrefixI where value _ = Prefix
instance (Known Associativity side, KnownNat level) => Known Fixity (InfixI side level) where
  value _ = Infix (value (Proxy @side)) (fromInteger (natVal (Proxy @level)))
