-- | How the strict transformers take apart the result of a step: before the next one.
module Control.Monad.Trans.Internal.Strict (pair, triple) where

-- | Evaluates a pair and passes on its parts.
pair :: (a -> b -> r) -> (a, b) -> r
{-# INLINE pair #-}
pair use (a, b) = use a b

-- | Evaluates a triple and passes on its parts.
triple :: (a -> b -> c -> r) -> (a, b, c) -> r
{-# INLINE triple #-}
triple use (a, b, c) = use a b c
