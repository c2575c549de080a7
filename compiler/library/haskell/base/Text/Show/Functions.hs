-- | An instance that shows every function in the same way.
module Text.Show.Functions () where

instance Show (a -> b) where
  show _ = "<function>"
