-- | Combinators of functions.
module Data.Function (id, const, (.), flip, ($), (&), on, fix, applyWhen) where

infixl 1 &
infixl 0 `on`

-- | Application, with the argument first.
(&) :: a -> (a -> b) -> b
x & f = f x

-- | Applies a function to both operands first.
on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
{-# INLINE on #-}
operator `on` f = \x y -> f x `operator` f y

-- | The least fixed point.
fix :: (a -> a) -> a
{-# INLINE fix #-}
fix f = let x = f x in x

-- | Applies a function only if a condition holds.
applyWhen :: Bool -> (a -> a) -> a -> a
applyWhen condition f = if condition then f else id
