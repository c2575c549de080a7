-- | Escardó and Oliva's selection functions: searches that choose a value by what would come of it.
module Control.Monad.Trans.Select where

import Control.Applicative
import Control.Monad
import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont (ContT (..))
import Data.Functor.Identity

-- | Actions of @m@ that choose an @a@, given a way to judge each by an @r@.
newtype SelectT r m a = SelectT ((a -> m r) -> m a)

-- | Computations that choose an @a@, given a way to judge each by an @r@.
type Select r = SelectT r Identity

instance Functor m => Functor (SelectT r m) where
  fmap f search = SelectT (\judge -> f <$> runSelectT search (judge . f))

instance Monad m => Applicative (SelectT r m) where
  pure = lift . pure
  (<*>) = ap

instance Monad m => Monad (SelectT r m) where
  search >>= next = SelectT $ \judge ->
    let finish choice = runSelectT (next choice) judge in runSelectT search (finish >=> judge) >>= finish

instance MonadPlus m => Alternative (SelectT r m) where
  empty = lift mzero
  SelectT first <|> SelectT second = SelectT (liftA2 mplus first second)

instance MonadPlus m => MonadPlus (SelectT r m)

instance MonadFail m => MonadFail (SelectT r m) where
  fail = lift . fail

instance MonadTrans (SelectT r) where
  lift = SelectT . const

instance MonadIO m => MonadIO (SelectT r m) where
  liftIO = lift . liftIO

-- | The search that a function of the judgement describes.
select :: ((a -> r) -> a) -> Select r a
select choose = SelectT (\judge -> Identity (choose (runIdentity . judge)))

-- | The choice under this judgement.
runSelect :: Select r a -> (a -> r) -> a
runSelect search judge = runIdentity (runSelectT search (Identity . judge))

-- | The choice under this judgement.
runSelectT :: SelectT r m a -> (a -> m r) -> m a
runSelectT (SelectT choose) = choose

-- | Changes the choice.
mapSelect :: (a -> a) -> Select r a -> Select r a
mapSelect = mapSelectT . fmap

-- | Changes the inner action.
mapSelectT :: (m a -> m a) -> SelectT r m a -> SelectT r m a
mapSelectT f search = SelectT (f . runSelectT search)

-- | Judges by the continuation, and then continues with the choice.
selectToContT, selectToCont :: Monad m => SelectT r m a -> ContT r m a
selectToContT search = ContT (\rest -> runSelectT search rest >>= rest)
selectToCont = selectToContT
