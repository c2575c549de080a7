{-# LANGUAGE AllowAmbiguousTypes, FunctionalDependencies #-}

-- | Fields by name.
module GHC.Records (HasField (..)) where

-- | The record @r@ has a field @x@ of type @a@. The type checker makes the instances for real fields.
class HasField x r a | x r -> a where
  getField :: r -> a
