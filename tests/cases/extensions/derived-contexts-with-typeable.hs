{-# LANGUAGE DefaultSignatures, DeriveAnyClass, DerivingStrategies, DerivingVia, GeneralizedNewtypeDeriving, UndecidableInstances #-}
-- An inferred context may need Typeable, for a superclass or a default signature.
import Data.Typeable
import Data.Monoid
import Control.Monad.State
import Control.Monad.Reader
class (Typeable a, Show a) => Tag a where
  tag :: a -> String
  tag x = show (typeOf x) ++ show x
data B f a = B a deriving stock Show deriving anyclass Tag
class Pretty a where
  pp :: a -> String
  default pp :: (Show a, Typeable a) => a -> String
  pp x = show x ++ show (typeOf x)
data C a = C a deriving stock Show deriving anyclass Pretty
newtype App s m a = App (ReaderT Int (StateT s m) a) deriving newtype (Functor, Applicative, Monad, MonadState s, MonadReader Int, MonadIO)
newtype Z a = Z a deriving (Semigroup, Monoid) via (Sum a) deriving stock Show
main = do
  putStrLn (tag (B 'x' :: B () Char)); putStrLn (pp (C True)); print (Z 1 <> mempty)
  let App a = ask >>= put >> liftIO (print 1) in runStateT (runReaderT a 3) 0 >>= print
