-- Kinds as arguments, as indices of families, and as what tells instances apart.
{-# LANGUAGE AllowAmbiguousTypes, ConstraintKinds, DataKinds, FlexibleContexts, FlexibleInstances, GADTs #-}
{-# LANGUAGE MultiParamTypeClasses, PolyKinds, RankNTypes, ScopedTypeVariables, StandaloneKindSignatures #-}
{-# LANGUAGE TypeApplications, TypeFamilies, TypeOperators, UndecidableInstances #-}
import Data.Kind
import Data.Proxy
import Data.Type.Equality
import Data.Typeable
import GHC.TypeLits

class Name a where name :: Proxy a -> String
instance KnownNat n => Name n where name = show . natVal
instance KnownSymbol s => Name s where name = symbolVal
instance Name '[] where name _ = "."
instance (Name a, Name as) => Name (a ': as) where name _ = name (Proxy @a) ++ " " ++ name (Proxy @as)

type KindOf (a :: k) = k

type family Kind (a :: k) :: Type where Kind (a :: k) = k

kindName :: forall k (a :: k). Typeable k => Proxy a -> String
kindName _ = show (typeRep (Proxy @k))

inferred p = "kind " ++ kindName p

type Exp a = a -> Type
type family Eval (e :: Exp a) :: a

data Append :: a -> a -> Exp a
type instance Eval (Append (a :: Nat) b) = a + b
type instance Eval (Append (a :: Symbol) b) = AppendSymbol a b
type instance Eval (Append (a :: Constraint) b) = (a, b)

data Empty :: Exp a
type instance Eval (Empty :: Exp Nat) = 0
type instance Eval (Empty :: Exp Symbol) = ""

both :: Eval (Append (Show a) (Num a)) => a -> String
both = show . negate

data family Sing :: k -> Type
data instance Sing :: Bool -> Type where
  No :: Sing 'False
  Yes :: Sing 'True
data instance Sing :: Maybe k -> Type where
  None :: Sing 'Nothing
  Some :: Sing a -> Sing ('Just a)

class Demote k where
  type Value k :: Type
  value :: Sing (a :: k) -> Value k
instance Demote Bool where
  type Value Bool = Bool
  value No = False
  value Yes = True
instance Demote k => Demote (Maybe k) where
  type Value (Maybe k) = Maybe (Value k)
  value None = Nothing
  value (Some a) = Just (value a)

type Tagged :: forall k -> k -> Type
data Tagged k a = Tagged

data Shape :: forall k. k -> Type where
  Plain :: Shape Int
  Container :: Shape Maybe

arity :: forall k (a :: k). Shape a -> Either (k :~: Type) (k :~: (Type -> Type))
arity Plain = Left Refl
arity Container = Right Refl

skipping :: forall {a} b. (Show a, Read b, Show b) => a -> String
skipping a = show (read (show a) :: b)

newtype Wrap (a :: k) = Wrap { unwrap :: Int }

main :: IO ()
main = do
  putStrLn (name (Proxy @'[1, 2]) ++ name (Proxy @'["a", "b"]))
  print (typeRep (Proxy @(KindOf Maybe)), typeRep (Proxy @(Kind 'True)), typeRep (Proxy @(Kind '[3])))
  mapM_ putStrLn [kindName (Proxy @"s"), kindName (Proxy @Either), inferred (Proxy @('Just 1)), inferred (Proxy @Int)]
  putStrLn (name (Proxy @(Eval (Append 2 3))) ++ name (Proxy @(Eval (Append "x" "y"))))
  putStrLn (name (Proxy @(Eval (Append 2 (Eval Empty)))) ++ both (1 :: Int))
  print (value (Some (Some Yes)), value (None :: Sing ('Nothing :: Maybe Bool)))
  print (arity Plain, arity Container, case Tagged :: Tagged Bool 'True of Tagged -> ())
  putStrLn (skipping @Double (3 :: Int))
  print (unwrap (Wrap @Bool @'True 1) { unwrap = 2 }, unwrap (Wrap 3 :: Wrap @Nat 3))
