-- | Where the instances for functions and pairs once were. The Prelude has them now.
module Control.Monad.Instances (Functor (..), Monad (..)) where
