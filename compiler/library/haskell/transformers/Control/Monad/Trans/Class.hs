-- | The class of monad transformers.
module Control.Monad.Trans.Class (MonadTrans (..)) where

-- | Type constructors that add an effect to any monad.
class MonadTrans t where
  -- | An action of the inner monad, as one of the outer.
  lift :: Monad m => m a -> t m a
