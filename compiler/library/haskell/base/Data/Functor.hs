-- | Types that can be mapped over.
module Data.Functor (Functor (..), (<$>), (<&>), ($>), void) where

import Base.Monad (void)

infixl 4 $>
infixl 1 <&>

-- | '<$>' with its operands swapped.
(<&>) :: Functor f => f a -> (a -> b) -> f b
xs <&> f = fmap f xs

-- | '<$' with its operands swapped.
($>) :: Functor f => f a -> b -> f b
xs $> y = y <$ xs
