-- | How the lazy variants of maps treat a value that they store.
module Data.Containers.Internal.Lazy (store, storedMaybe, storedEither) where

infixr 0 `store`

-- | Leaves the value alone, where the strict variants use 'seq'.
store :: a -> b -> b
{-# INLINE store #-}
store _ result = result

-- | Leaves the value inside alone.
storedMaybe :: Maybe a -> Maybe a
storedMaybe result = result

-- | Leaves the value inside alone.
storedEither :: Either a b -> Either a b
storedEither result = result
