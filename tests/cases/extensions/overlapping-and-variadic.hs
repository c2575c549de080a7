-- Overlapping instances, variadic functions, default signatures and constraint synonyms.
{-# LANGUAGE FlexibleInstances, FlexibleContexts, MultiParamTypeClasses, TypeOperators, GADTs #-}
{-# LANGUAGE DefaultSignatures, ConstraintKinds, DeriveFunctor, DeriveAnyClass, UndecidableInstances #-}
module Main where

class Pretty a where
  pretty :: a -> String
  default pretty :: Show a => a -> String
  pretty x = "<" ++ show x ++ ">"

instance Pretty Int
instance Pretty Char where pretty c = [c]
instance {-# OVERLAPPING #-} Pretty String where pretty = id
instance Pretty a => Pretty [a] where pretty = unwords . map pretty

data Colour = Red | Green deriving (Show, Eq, Ord, Pretty)

type Sortable a = (Ord a, Pretty a)

largest :: Sortable a => [a] -> String
largest = pretty . maximum

class Collect r where collect :: [String] -> r
instance (a ~ ()) => Collect (IO a) where collect = putStrLn . unwords . reverse
instance (Pretty a, Collect r) => Collect (a -> r) where collect seen x = collect (pretty x : seen)

say :: Collect r => r
say = collect []

infixr 5 :+:
data (f :+: g) a = L (f a) | R (g a) deriving Functor
data Free f a = Pure a | Free (f (Free f a)) deriving Functor

instance Functor f => Applicative (Free f) where
  pure = Pure
  f <*> x = f >>= (<$> x)

instance Functor f => Monad (Free f) where
  Pure x >>= k = k x
  Free m >>= k = Free ((>>= k) <$> m)

class (Functor sub, Functor sup) => sub :<: sup where inject :: sub a -> sup a
instance Functor f => f :<: f where inject = id
instance {-# OVERLAPPING #-} (Functor f, Functor g) => f :<: (f :+: g) where inject = L
instance {-# OVERLAPPABLE #-} (Functor h, f :<: g) => f :<: (h :+: g) where inject = R . inject

data Add k = Add Int k deriving Functor
newtype Recall k = Recall (Int -> k) deriving Functor
newtype Clear k = Clear k deriving Functor

add n = Free (inject (Add n (Pure ())))

recall :: (Recall :<: f) => Free f Int
recall = Free (inject (Recall Pure))

clear :: (Clear :<: f) => Free f ()
clear = Free (inject (Clear (Pure ())))

run :: Int -> Free (Add :+: Recall :+: Clear) a -> a
run _ (Pure x) = x
run m (Free (L (Add n k))) = run (m + n) k
run m (Free (R (L (Recall k)))) = run m (k m)
run _ (Free (R (R (Clear k)))) = run 0 k

main :: IO ()
main = do
  say "numbers" [1, 2 :: Int] 'c' ["a", "b"]
  say (largest [Red, Green])
  print $ run 1 $ do
    add 2
    x <- recall
    clear
    add 5
    y <- recall
    return (x, y)
