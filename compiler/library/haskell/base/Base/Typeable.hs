{-# LANGUAGE NoImplicitPrelude, MagicHash #-}

-- | Types as values. The type checker makes the instances of 'Typeable'.
module Base.Typeable
  ( Typeable (..), TypeRep (..), TyCon (..)
  , typeConstructor, typeApplication, typeRep, typeOf, cast, splitTyConApp, tyConModule, tyConPackage
  ) where

import Base.Core
import Base.List
import Base.Primitive
import Base.Show

-- | A type constructor.
data TyCon = TyCon
  { tyConHome :: String -- ^ The module that declares it, after @package:@ unless it is the library's.
  , tyConName :: String -- ^ Its unqualified name.
  }

-- | The module that declares a type constructor.
tyConModule :: TyCon -> String
tyConModule constructor = case break (== ':') (tyConHome constructor) of
  (_, _ : name) -> name
  (name, []) -> name

-- | The package that declares a type constructor.
tyConPackage :: TyCon -> String
tyConPackage constructor = case break (== ':') (tyConHome constructor) of
  (package, _ : _) -> package
  _ -> "base"

-- | A type without variables.
data TypeRep = Constructor TyCon | Application TypeRep TypeRep

-- | Types that have a 'TypeRep'.
class Typeable a where
  typeRep# :: Proxy a -> TypeRep

-- | The type constructor with this module and name.
typeConstructor :: String -> String -> TypeRep
typeConstructor home name = Constructor (TyCon home name)

-- | One type applied to another.
typeApplication :: TypeRep -> TypeRep -> TypeRep
typeApplication = Application

-- | The type that the proxy stands for.
typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep _ = typeRep# (Proxy :: Proxy a)

-- | The type of a value, which is not evaluated.
typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = typeRep# (Proxy :: Proxy a)

-- | The value itself, if it has the type that is asked for.
cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast x = if typeOf x == typeRep# (Proxy :: Proxy b) then Just (unsafeCoerce x) else Nothing

-- | A type's constructor and arguments.
splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp = go []
  where
    go arguments (Constructor constructor) = (constructor, arguments)
    go arguments (Application function argument) = go (argument : arguments) function

instance Eq TyCon where
  TyCon home name == TyCon home' name' = name == name' && home == home'

instance Ord TyCon where
  compare (TyCon home name) (TyCon home' name') = compare [name, home] [name', home']

instance Show TyCon where
  showsPrec _ constructor = showString (tyConName constructor)

instance Eq TypeRep where
  Constructor c == Constructor d = c == d
  Application f x == Application g y = f == g && x == y
  _ == _ = False

instance Ord TypeRep where
  compare (Constructor c) (Constructor d) = compare c d
  compare (Constructor _) _ = LT
  compare _ (Constructor _) = GT
  compare (Application f x) (Application g y) = compare [f, x] [g, y]

instance Show TypeRep where
  showsPrec precedence rep = case splitTyConApp rep of
    (TyCon _ "[]", [element]) -> showChar '[' . shows element . showChar ']'
    (TyCon _ "->", [from, to]) -> showParen (precedence > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    (TyCon _ ('(' : commas), components@(_ : _ : _))
      | length commas == length components -> showParen True (joined ',' (map (showsPrec 10) components))
    (constructor, []) -> shows constructor
    (constructor, arguments) ->
      showParen (precedence > 9) (joined ' ' (shows constructor : map (showsPrec 10) arguments))
    where joined separator = foldr1 (\part rest -> part . showChar separator . rest)
