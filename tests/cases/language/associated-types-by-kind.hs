-- An associated type whose instances differ only in the kinds that their instances' heads give.
{-# LANGUAGE DataKinds, FlexibleInstances, GADTs, PolyKinds, ScopedTypeVariables, TypeApplications #-}
{-# LANGUAGE TypeFamilies, TypeOperators, UndecidableInstances #-}
import Data.Kind
import Data.Proxy
import GHC.TypeLits

data (a :: k) :> (rest :: Type)
infixr 4 :>
data End

class Route r where
  type Handler r :: Type
  serve :: Proxy r -> Handler r -> [String] -> Maybe String

instance Route End where
  type Handler End = String
  serve _ reply path = if null path then Just reply else Nothing

instance (KnownSymbol word, Route rest) => Route (word :> rest) where
  type Handler (word :> rest) = Handler rest
  serve _ handler (first : path) | first == symbolVal (Proxy @word) = serve (Proxy @rest) handler path
  serve _ _ _ = Nothing

instance (Read a, Route rest) => Route ((a :: Type) :> rest) where
  type Handler (a :> rest) = a -> Handler rest
  serve _ handler (first : path) = serve (Proxy @rest) (handler (read first)) path
  serve _ _ _ = Nothing

data family Sing (a :: k)
data instance Sing (a :: Bool) where { No :: Sing 'False; Yes :: Sing 'True }
data instance Sing (a :: [k]) where
  Nil :: Sing '[]
  Cons :: Sing (x :: k) -> Sing (xs :: [k]) -> Sing (x ': xs)

class Plain k where plain :: Sing (a :: k) -> k
instance Plain Bool where { plain No = False; plain Yes = True }
instance Plain k => Plain [k] where { plain Nil = []; plain (Cons x xs) = plain x : plain xs }

main :: IO ()
main = do
  let answer = serve (Proxy @("add" :> Int :> "to" :> Int :> End)) (\a b -> show (a + b))
  print (map (answer . words) ["add 1 to 2", "add 1 and 2"])
  print (plain (Cons Yes (Cons No Nil)))
