-- | Types that can be mapped over.
module Data.Functor (Functor (..), (<$>), (<&>), ($>), void, unzip) where

import Base.Monad (void)
import Prelude hiding (unzip)

infixl 4 $>
infixl 1 <&>

-- | '<$>' with its operands swapped.
(<&>) :: Functor f => f a -> (a -> b) -> f b
xs <&> f = fmap f xs

-- | '<$' with its operands swapped.
($>) :: Functor f => f a -> b -> f b
xs $> y = y <$ xs

-- | The first components, and the second.
unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)
