-- Classes that are among their own superclasses.
{-# LANGUAGE ConstraintKinds, DataKinds, FlexibleContexts, FlexibleInstances, MultiParamTypeClasses, PolyKinds #-}
{-# LANGUAGE ScopedTypeVariables, TypeFamilies, TypeOperators, UndecidableInstances, UndecidableSuperClasses #-}
import Data.Kind
import Data.Proxy

class (Show a, Dual (Opposite a), Opposite (Opposite a) ~ a) => Dual a where
  type Opposite a
  turn :: a -> Opposite a

instance Dual Int where { type Opposite Int = Char; turn = toEnum }
instance Dual Char where { type Opposite Char = Int; turn = fromEnum }

both :: Dual a => a -> String
both a = show (turn a) ++ show (turn (turn a) `asTypeOf` a)

class Anything a
instance Anything a

type family Each c (xs :: [Type]) :: Constraint where
  Each c '[] = ()
  Each c (x ': xs) = (c x, All c xs)

class (Each c xs, All Anything xs) => All c xs where size :: Proxy c -> Proxy xs -> Int
instance All c '[] where size _ _ = 0
instance (c x, All c xs) => All c (x ': xs) where size c _ = 1 + size c (Proxy :: Proxy xs)

count :: All Show xs => Proxy xs -> Int
count = size (Proxy :: Proxy Anything)

main :: IO ()
main = putStrLn (both 'a') >> print (count (Proxy :: Proxy '[Int, Bool]))
