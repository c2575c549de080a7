-- | Types as values, and casts that are checked at run time.
module Data.Typeable
  ( Typeable, TypeRep, typeOf, typeRep, showsTypeRep, Proxy (..), (:~:) (..)
  , cast, eqT, gcast, gcast1, gcast2
  , splitTyConApp, typeRepTyCon, typeRepArgs, mkFunTy, funResultTy, rnfTypeRep, TyCon, tyConName, tyConModule
  , tyConPackage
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
mkFunTy from = Application (Application (typeRep (Proxy :: Proxy (->))) from)

-- | The type of a function's result, if it takes an argument of this type.
funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy function argument = case function of
  Application _ result | function == mkFunTy argument result -> Just result
  _ -> Nothing

-- | Evaluates the whole of a type.
rnfTypeRep :: TypeRep -> ()
rnfTypeRep rep = foldr (seq . rnfTypeRep) () (typeRepArgs rep)
