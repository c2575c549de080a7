-- | How the strict variants of maps treat a value that they store.
module Data.Containers.Internal.Strict (store, storedMaybe, storedEither) where

infixr 0 `store`

-- | Evaluates the value first.
store :: a -> b -> b
{-# INLINE store #-}
store value result = value `seq` result

-- | Evaluates the value inside.
storedMaybe :: Maybe a -> Maybe a
storedMaybe result = maybe result (`seq` result) result

-- | Evaluates the value inside.
storedEither :: Either a b -> Either a b
storedEither result = either (`seq` result) (`seq` result) result
