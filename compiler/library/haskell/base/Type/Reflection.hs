{-# LANGUAGE GADTs, PatternSynonyms, ViewPatterns #-}

-- | Types as values that are indexed by the type, so that taking one apart tells the type checker what it is.
module Type.Reflection
  ( Typeable, TypeRep (TypeRep), typeRep, typeOf, withTypeable, (:~:) (..), (:~~:) (..), eqTypeRep
  , pattern App, pattern Con, pattern Con', pattern Fun
  , typeRepTyCon, typeRepKind, splitApps, rnfTypeRep
  , SomeTypeRep (SomeTypeRep), someTypeRep, someTypeRepTyCon, rnfSomeTypeRep
  , TyCon, tyConPackage, tyConModule, tyConName, rnfTyCon
  ) where

import Base.Primitive (unsafeCoerce)
import Base.Typeable hiding (TypeRep, typeOf, typeRep)
import Data.Type.Equality
import Data.Typeable (Proxy (..), rnfTyCon)
import qualified Data.Typeable as Plain

-- | The type @a@ as a value.
newtype TypeRep (a :: k) = Indexed SomeTypeRep deriving (Eq, Ord)

type role TypeRep nominal

instance Show (TypeRep a) where
  showsPrec precedence (Indexed rep) = showsPrec precedence rep

instance TestEquality TypeRep where
  testEquality a b = (\HRefl -> Refl) <$> eqTypeRep a b

-- | The type that is asked for.
typeRep :: forall a. Typeable a => TypeRep a
typeRep = Indexed (someTypeRep (Proxy :: Proxy a))

-- | The type of a value, which is not evaluated.
typeOf :: Typeable a => a -> TypeRep a
typeOf _ = typeRep

newtype Needing a r = Needing (Typeable a => r)

-- | Supplies the constraint from the value.
withTypeable :: forall k (a :: k) r. TypeRep a -> (Typeable a => r) -> r
withTypeable rep continue = unsafeCoerce (Needing continue :: Needing a r) rep

-- | A proof that two types are the same, if they are.
eqTypeRep :: forall k1 k2 (a :: k1) (b :: k2). TypeRep a -> TypeRep b -> Maybe (a :~~: b)
eqTypeRep (Indexed a) (Indexed b) = if a == b then Just (unsafeCoerce HRefl) else Nothing

-- | The kind of a type.
typeRepKind :: forall k (a :: k). TypeRep a -> TypeRep k
typeRepKind (Indexed rep) = Indexed (typeKind rep)

-- | A type's outermost constructor.
typeRepTyCon :: TypeRep a -> TyCon
typeRepTyCon = fst . splitApps

-- | A type's constructor and arguments.
splitApps :: TypeRep a -> (TyCon, [SomeTypeRep])
splitApps (Indexed rep) = splitTyConApp rep

-- | Evaluates the whole of a type.
rnfTypeRep :: TypeRep a -> ()
rnfTypeRep (Indexed rep) = rnfSomeTypeRep rep

-- What the patterns make known.
data Instance a = Typeable a => Instance
data Applied t = forall k f (x :: k). t ~ f x => Applied (TypeRep f) (TypeRep x)
data Function t = forall a b. t ~ (a -> b) => Function (TypeRep a) (TypeRep b)
data Some = forall k (a :: k). Some (TypeRep a)

-- | Matching on it makes the type 'Typeable'.
pattern TypeRep :: forall a. () => Typeable a => TypeRep a
pattern TypeRep <- ((\rep -> withTypeable rep (Instance :: Instance a)) -> Instance)
  where TypeRep = typeRep

-- | One type applied to another. A function type is one too.
pattern App :: forall t. () => forall k f (x :: k). t ~ f x => TypeRep f -> TypeRep x -> TypeRep t
pattern App f x <- (applied -> Just (Applied f x))
  where App (Indexed f) (Indexed x) = Indexed (Application f x)

applied :: TypeRep t -> Maybe (Applied t)
applied (Indexed (Application f x)) = Just (unsafeCoerce (Applied (Indexed f) (Indexed x) :: Applied [()]))
applied _ = Nothing

-- | A function type.
pattern Fun :: forall t. () => forall a b. t ~ (a -> b) => TypeRep a -> TypeRep b -> TypeRep t
pattern Fun from to <- (function -> Just (Function from to))
  where Fun (Indexed from) (Indexed to) = Indexed (functionType from to)

function :: TypeRep t -> Maybe (Function t)
function (Indexed rep@(Application (Application _ from) to))
  | rep == functionType from to = Just (unsafeCoerce (Function (Indexed from) (Indexed to) :: Function (() -> ())))
function _ = Nothing

-- | A constructor without arguments.
pattern Con :: TyCon -> TypeRep a
pattern Con constructor <- Indexed (Constructor constructor)

-- | 'Con', with what its kind variables stand for.
pattern Con' :: TyCon -> [SomeTypeRep] -> TypeRep a
pattern Con' constructor kinds <- Indexed ((\rep -> (rep, kindArguments rep)) -> (Constructor constructor, kinds))

-- | A type that is not known until run time.
pattern SomeTypeRep :: () => forall k (a :: k). TypeRep a -> SomeTypeRep
pattern SomeTypeRep rep <- ((\plain -> Some (Indexed plain :: TypeRep ())) -> Some rep)
  where SomeTypeRep (Indexed rep) = rep

-- | The type that the proxy stands for.
someTypeRep :: forall proxy a. Typeable a => proxy a -> SomeTypeRep
someTypeRep = Plain.typeRep

-- | A type's outermost constructor.
someTypeRepTyCon :: SomeTypeRep -> TyCon
someTypeRepTyCon = Plain.typeRepTyCon

-- | Evaluates the whole of a type.
rnfSomeTypeRep :: SomeTypeRep -> ()
rnfSomeTypeRep = Plain.rnfTypeRep
