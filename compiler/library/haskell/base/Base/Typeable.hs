{-# LANGUAGE NoImplicitPrelude #-}

-- | Types as values. The type checker makes the instances of 'Typeable', whose dictionary is the 'TypeRep' itself.
module Base.Typeable
  ( Typeable, TypeRep, SomeTypeRep (..), TyCon, tyConName, tyConModule, tyConPackage
  , typeRep, typeOf, cast, splitTyConApp, typeKind, kindArguments, functionType
  ) where

import Base.Core
import Base.List
import Base.Primitive
import Base.Show

-- | A type constructor.
data TyCon = TyCon
  { tyConHome :: String -- ^ The module that declares it, after @package:@ unless it is the library's.
  , tyConLabel :: String
  , tyConKind :: Kind
  }

-- | The kind of a constructor, with the number of its variables that are shown as arguments. A variable is a
-- constructor of no module, which is named by its position.
data Kind = Plain | Kind Int TypeRep

-- | The unqualified name of a type constructor.
tyConName :: TyCon -> String
tyConName constructor = case constructor of
  TyCon "Base.Types" "->" _ -> "FUN"
  TyCon "Base.Types" "Type" _ -> "TYPE"
  _ -> tyConLabel constructor

-- | The module that declares a type constructor.
tyConModule :: TyCon -> String
tyConModule = snd . origin

-- | The package that declares a type constructor.
tyConPackage :: TyCon -> String
tyConPackage = fst . origin

-- | The basic types are said to be where GHC has them.
origin :: TyCon -> (String, String)
origin (TyCon home name _) = case (break (== ':') home, name) of
  ((package, _ : inside), _) -> (package, inside)
  _ | home /= "Base.Types" -> ("base", home)
  (_, '(' : _) -> ("ghc-prim", "GHC.Tuple")
  (_, "Integer") -> ("ghc-bignum", "GHC.Num.Integer")
  (_, "Maybe") -> ("base", "GHC.Maybe")
  _ | name == "Either" || name == "Proxy" -> ("base", "Data." ++ name)
    | name == "->" || name == "Type" -> ("ghc-prim", "GHC.Prim")
    | otherwise -> ("ghc-prim", "GHC.Types")

-- | A type without variables.
data SomeTypeRep = Constructor TyCon | Application TypeRep TypeRep

type TypeRep = SomeTypeRep

-- | Types that have a 'TypeRep'.
class Typeable a

-- | The constructor of kind @Type@ with this module and name.
plainType :: String -> String -> TypeRep
plainType home name = Constructor (TyCon home name Plain)

-- | A constructor of any other kind.
kindedType :: String -> String -> Int -> TypeRep -> TypeRep
kindedType home name shown kind = Constructor (TyCon home name (Kind shown kind))

-- | A number as a type.
naturalType :: Integer -> TypeRep
naturalType n = kindedType "GHC.TypeLits" (show n) 0 (plainType "Base.Literals" "Nat")

-- | A string as a type.
symbolType :: String -> TypeRep
symbolType s = kindedType "GHC.TypeLits" (show s) 0 (plainType "Base.Literals" "Symbol")

-- | One type applied to another.
typeApplication :: TypeRep -> TypeRep -> TypeRep
typeApplication = Application

-- | The type of functions from one type to another.
functionType :: TypeRep -> TypeRep -> TypeRep
functionType from = Application (Application arrow from)

arrow, star :: TypeRep
arrow = kindedType "Base.Types" "->" 0 (functionType star (functionType star star))
star = plainType "Base.Types" "Type"

-- | The type that the proxy stands for.
foreign import link "Base.Core.const" typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep

-- | The type of a value, which is not evaluated.
foreign import link "Base.Core.const" typeOf :: forall a. Typeable a => a -> TypeRep

-- | The value itself, if it has the type that is asked for.
cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast x = if typeOf x == typeRep (Proxy :: Proxy b) then Just (unsafeCoerce x) else Nothing

-- | The kind of a type.
typeKind :: TypeRep -> TypeRep
typeKind = fst . instantiate

-- | What the kind variables of a type's constructor stand for, as far as they are shown.
kindArguments :: TypeRep -> [TypeRep]
kindArguments = snd . instantiate

-- | The kinds of the arguments tell what the variables in the constructor's kind are. Any other is @Type@.
instantiate :: TypeRep -> (TypeRep, [TypeRep])
instantiate rep = case splitTyConApp rep of
  (TyCon _ _ Plain, _) -> (star, [])
  (TyCon _ _ (Kind shown whole), arguments) -> go [] whole arguments
    where
      go found (Application (Application _ parameter) result) (argument : rest) =
        go (found ++ match parameter (typeKind argument)) result rest
      go found kind _ = (fill found kind, map (fill found) (take shown variables))
  where
    variables = map (plainType "" . show) (iterate (intAdd 1) 0)
    match (Constructor (TyCon "" name _)) kind = [(name, kind)]
    match (Application f x) (Application g y) = match f g ++ match x y
    match _ _ = []
    fill found (Constructor (TyCon "" name _)) = maybe star id (lookup name found)
    fill found (Application f x) = Application (fill found f) (fill found x)
    fill _ constructor = constructor

-- | A type's constructor and arguments.
splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp = go []
  where
    go arguments (Constructor constructor) = (constructor, arguments)
    go arguments (Application function argument) = go (argument : arguments) function

instance Eq TyCon where
  TyCon home name _ == TyCon home' name' _ = name == name' && home == home'

instance Ord TyCon where
  compare (TyCon home name _) (TyCon home' name' _) = compare [name, home] [name', home']

instance Show TyCon where
  showsPrec _ constructor = showString (tyConName constructor)

instance Eq SomeTypeRep where
  Constructor c == Constructor d = c == d
  Application f x == Application g y = f == g && x == y
  _ == _ = False

instance Ord SomeTypeRep where
  compare (Constructor c) (Constructor d) = compare c d
  compare (Constructor _) _ = LT
  compare _ (Constructor _) = GT
  compare (Application f x) (Application g y) = compare [f, x] [g, y]

instance Show SomeTypeRep where
  showsPrec precedence rep = case splitTyConApp rep of
    (TyCon "Base.Types" "Type" _, _) -> showChar '*'
    (TyCon _ "[]" _, [element]) -> showChar '[' . shows element . showChar ']'
    (TyCon _ "->" _, [from, to]) -> showParen (precedence > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    (TyCon _ ('(' : commas) _, components@(_ : _ : _))
      | length commas == length components -> showParen True (joined ',' (map (showsPrec 10) components))
    (TyCon _ name _, arguments) -> case kindArguments rep ++ arguments of
      [] -> prefix name
      parts -> showParen (precedence > 9) (joined ' ' (prefix name : map (showsPrec 10) parts))
    where
      joined separator = foldr1 (\part rest -> part . showChar separator . rest)
      prefix name = showParen (take 1 name `isAmong` "!#$%&*+./<=>?@\\^|-~:") (showString name)
      isAmong first = foldr (\symbol rest -> first == [symbol] || rest) False
