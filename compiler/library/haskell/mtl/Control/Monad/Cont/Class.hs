-- | The class of monads that can capture their continuation.
module Control.Monad.Cont.Class (MonadCont (..)) where

import qualified Control.Monad.Trans.Cont as Cont
import qualified Control.Monad.Trans.Error as Error
import qualified Control.Monad.Trans.Except as Except
import qualified Control.Monad.Trans.Identity as Identity
import qualified Control.Monad.Trans.List as List
import qualified Control.Monad.Trans.Maybe as Maybe
import qualified Control.Monad.Trans.RWS.Lazy as LazyRWS
import qualified Control.Monad.Trans.RWS.Strict as StrictRWS
import qualified Control.Monad.Trans.Reader as Reader
import qualified Control.Monad.Trans.State.Lazy as LazyState
import qualified Control.Monad.Trans.State.Strict as StrictState
import qualified Control.Monad.Trans.Writer.Lazy as LazyWriter
import qualified Control.Monad.Trans.Writer.Strict as StrictWriter

-- | Monads in which an action can escape with a result.
class Monad m => MonadCont m where
  -- | Gives an action its own continuation, as a way to escape.
  callCC :: ((a -> m b) -> m a) -> m a

instance MonadCont (Cont.ContT r m) where callCC = Cont.callCC
instance MonadCont m => MonadCont (Except.ExceptT e m) where callCC = Except.liftCallCC callCC
instance MonadCont m => MonadCont (Identity.IdentityT m) where callCC = Identity.liftCallCC callCC
instance MonadCont m => MonadCont (Maybe.MaybeT m) where callCC = Maybe.liftCallCC callCC
instance MonadCont m => MonadCont (Reader.ReaderT r m) where callCC = Reader.liftCallCC callCC
instance MonadCont m => MonadCont (LazyState.StateT s m) where callCC = LazyState.liftCallCC' callCC
instance MonadCont m => MonadCont (StrictState.StateT s m) where callCC = StrictState.liftCallCC' callCC
instance (Monoid w, MonadCont m) => MonadCont (LazyWriter.WriterT w m) where callCC = LazyWriter.liftCallCC callCC
instance (Monoid w, MonadCont m) => MonadCont (StrictWriter.WriterT w m) where callCC = StrictWriter.liftCallCC callCC
instance (Monoid w, MonadCont m) => MonadCont (LazyRWS.RWST r w s m) where callCC = LazyRWS.liftCallCC' callCC
instance (Monoid w, MonadCont m) => MonadCont (StrictRWS.RWST r w s m) where callCC = StrictRWS.liftCallCC' callCC
instance MonadCont m => MonadCont (Error.ErrorT e m) where callCC = Error.liftCallCC callCC
instance MonadCont m => MonadCont (List.ListT m) where callCC = List.liftCallCC callCC
