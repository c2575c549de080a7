-- | Types whose values come one after another.
module Data.Enum (Enum (..), Bounded (..), enumerate) where

-- | Every value, in order.
enumerate :: (Enum a, Bounded a) => [a]
enumerate = [minBound .. maxBound]
