-- | Types as values, and casts that are checked at run time.
module Data.Typeable
  ( Typeable, TypeRep, typeOf, typeRep, showsTypeRep, Proxy (..), (:~:) (..), (:~~:) (..)
  , cast, eqT, heqT, gcast, gcast1, gcast2
  , splitTyConApp, typeRepTyCon, typeRepArgs, mkFunTy, funResultTy, rnfTypeRep, TyCon, tyConName, tyConModule
  , tyConPackage, rnfTyCon, typeOf1, typeOf2, typeOf3, typeOf4, typeOf5, typeOf6, typeOf7
  ) where

import Base.Primitive (unsafeCoerce)
import Base.Typeable
import Data.Proxy
import Data.Type.Equality

-- | The same as 'shows'.
showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

-- | The value at another type, if the two proxies stand for the same type.
castIfSame :: (Typeable a, Typeable b) => Proxy a -> Proxy b -> x -> Maybe y
castIfSame from to x = if typeRep from == typeRep to then Just (unsafeCoerce x) else Nothing

-- | A proof that two types are the same, if they are.
eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = castIfSame (Proxy :: Proxy a) (Proxy :: Proxy b) (Refl :: a :~: a)

-- | 'eqT', for types of any two kinds.
heqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~~: b)
heqT = castIfSame (Proxy :: Proxy a) (Proxy :: Proxy b) (HRefl :: a :~~: a)

-- | 'cast' under a type constructor.
gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast = castIfSame (Proxy :: Proxy a) (Proxy :: Proxy b)

-- | 'gcast' of a type constructor with one argument.
gcast1 :: forall c t t' a. (Typeable t, Typeable t') => c (t a) -> Maybe (c (t' a))
gcast1 = castIfSame (Proxy :: Proxy t) (Proxy :: Proxy t')

-- | 'gcast' of a type constructor with two arguments.
gcast2 :: forall c t t' a b. (Typeable t, Typeable t') => c (t a b) -> Maybe (c (t' a b))
gcast2 = castIfSame (Proxy :: Proxy t) (Proxy :: Proxy t')

-- | A type's outermost constructor.
typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon = fst . splitTyConApp

-- | The arguments of a type's outermost constructor.
typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs = snd . splitTyConApp

-- | The type of functions from one type to another.
mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy = functionType

-- | The type of a function's result, if it takes an argument of this type.
funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy function argument = case function of
  Application _ result | function == mkFunTy argument result -> Just result
  _ -> Nothing

-- | Evaluates the whole of a type.
rnfTypeRep :: TypeRep -> ()
rnfTypeRep rep = foldr (seq . rnfTypeRep) () (typeRepArgs rep)

-- | Evaluates the whole of a type constructor.
rnfTyCon :: TyCon -> ()
rnfTyCon constructor = foldr seq () (tyConName constructor ++ tyConModule constructor)

-- | The constructor of a value's type, without so many of its arguments.
typeOf1 :: forall t a. Typeable t => t a -> TypeRep
typeOf2 :: forall t a b. Typeable t => t a b -> TypeRep
typeOf3 :: forall t a b c. Typeable t => t a b c -> TypeRep
typeOf4 :: forall t a b c d. Typeable t => t a b c d -> TypeRep
typeOf5 :: forall t a b c d e. Typeable t => t a b c d e -> TypeRep
typeOf6 :: forall t a b c d e f. Typeable t => t a b c d e f -> TypeRep
typeOf7 :: forall t a b c d e f g. Typeable t => t a b c d e f g -> TypeRep
typeOf1 _ = typeRep (Proxy :: Proxy t)
typeOf2 _ = typeRep (Proxy :: Proxy t)
typeOf3 _ = typeRep (Proxy :: Proxy t)
typeOf4 _ = typeRep (Proxy :: Proxy t)
typeOf5 _ = typeRep (Proxy :: Proxy t)
typeOf6 _ = typeRep (Proxy :: Proxy t)
typeOf7 _ = typeRep (Proxy :: Proxy t)
