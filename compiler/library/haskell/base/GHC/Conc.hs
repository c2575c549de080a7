-- | The hints for parallel evaluation, on one thread.
module GHC.Conc (par, pseq, numCapabilities) where

infixr 0 `par`, `pseq`

-- | Gives the second argument. There is no other thread to evaluate the first.
par :: a -> b -> b
par _ y = y

-- | Evaluates the first argument, and only then the second.
pseq :: a -> b -> b
{-# NOINLINE pseq #-}
pseq x y = x `seq` y

-- | The number of threads that can run at once.
numCapabilities :: Int
numCapabilities = 1
