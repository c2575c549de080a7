-- | How the lazy transformers take apart the result of a step: only when a part is needed.
module Control.Monad.Trans.Internal.Lazy (pair, triple) where

-- | Passes on the parts of a pair without evaluating it.
pair :: (a -> b -> r) -> (a, b) -> r
{-# INLINE pair #-}
pair use ~(a, b) = use a b

-- | Passes on the parts of a triple without evaluating it.
triple :: (a -> b -> c -> r) -> (a, b, c) -> r
{-# INLINE triple #-}
triple use ~(a, b, c) = use a b c
