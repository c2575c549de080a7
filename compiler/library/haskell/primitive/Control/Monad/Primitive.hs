{-# LANGUAGE MagicHash, TypeFamilies, UnboxedTuples #-}

-- | The monads in which arrays can be changed: 'IO', 'ST', and transformers over them.
module Control.Monad.Primitive (module Control.Monad.Primitive, RealWorld) where

import Base.ST (unsafeIOToST, unsafeSTToIO)
import Base.Unboxed (IO (..), RealWorld, ST (..), STRep, State#)
import Control.Exception (evaluate)
import qualified Control.Monad.ST.Lazy as Lazy
import Control.Monad.Trans.Accum (AccumT)
import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont (ContT)
import Control.Monad.Trans.Error (Error, ErrorT)
import Control.Monad.Trans.Except (ExceptT)
import Control.Monad.Trans.Identity (IdentityT (..))
import Control.Monad.Trans.List (ListT)
import Control.Monad.Trans.Maybe (MaybeT)
import qualified Control.Monad.Trans.RWS.CPS as CPS
import qualified Control.Monad.Trans.RWS.Lazy as Lazy
import qualified Control.Monad.Trans.RWS.Strict as Strict
import Control.Monad.Trans.Reader (ReaderT)
import Control.Monad.Trans.Select (SelectT)
import qualified Control.Monad.Trans.State.Lazy as Lazy
import qualified Control.Monad.Trans.State.Strict as Strict
import qualified Control.Monad.Trans.Writer.CPS as CPS
import qualified Control.Monad.Trans.Writer.Lazy as Lazy
import qualified Control.Monad.Trans.Writer.Strict as Strict
import Data.Kind (Type)
import System.IO.Unsafe (unsafeInterleaveIO, unsafePerformIO)

-- | Monads that can run the computations of a state thread.
class Monad m => PrimMonad m where
  type PrimState m :: Type
  primitive :: STRep (PrimState m) a -> m a

-- | Those that can do nothing else.
class PrimMonad m => PrimBase m where
  internal :: m a -> STRep (PrimState m) a

-- | 'PrimMonad' and 'PrimBase', with a name for the thread.
class (PrimMonad m, s ~ PrimState m) => MonadPrim s m
class (PrimBase m, MonadPrim s m) => MonadPrimBase s m

instance (PrimMonad m, s ~ PrimState m) => MonadPrim s m
instance (PrimBase m, MonadPrim s m) => MonadPrimBase s m

instance PrimMonad IO where { type PrimState IO = RealWorld; primitive = IO }
instance PrimMonad (ST s) where { type PrimState (ST s) = s; primitive = ST }
instance PrimMonad (Lazy.ST s) where { type PrimState (Lazy.ST s) = s; primitive = Lazy.strictToLazyST . ST }

instance PrimBase IO where internal (IO action) = action
instance PrimBase (ST s) where internal (ST action) = action
instance PrimBase (Lazy.ST s) where internal = internal . Lazy.lazyToStrictST
instance PrimBase m => PrimBase (IdentityT m) where internal = internal . runIdentityT

instance PrimMonad m => PrimMonad (IdentityT m) where
  type PrimState (IdentityT m) = PrimState m
  primitive = lift . primitive

instance PrimMonad m => PrimMonad (MaybeT m) where
  type PrimState (MaybeT m) = PrimState m
  primitive = lift . primitive

instance PrimMonad m => PrimMonad (ListT m) where
  type PrimState (ListT m) = PrimState m
  primitive = lift . primitive

instance PrimMonad m => PrimMonad (ExceptT e m) where
  type PrimState (ExceptT e m) = PrimState m
  primitive = lift . primitive

instance (Error e, PrimMonad m) => PrimMonad (ErrorT e m) where
  type PrimState (ErrorT e m) = PrimState m
  primitive = lift . primitive

instance PrimMonad m => PrimMonad (ReaderT r m) where
  type PrimState (ReaderT r m) = PrimState m
  primitive = lift . primitive

instance PrimMonad m => PrimMonad (ContT r m) where
  type PrimState (ContT r m) = PrimState m
  primitive = lift . primitive

instance PrimMonad m => PrimMonad (SelectT r m) where
  type PrimState (SelectT r m) = PrimState m
  primitive = lift . primitive

instance (Monoid w, PrimMonad m) => PrimMonad (AccumT w m) where
  type PrimState (AccumT w m) = PrimState m
  primitive = lift . primitive

instance PrimMonad m => PrimMonad (Lazy.StateT s m) where
  type PrimState (Lazy.StateT s m) = PrimState m
  primitive = lift . primitive

instance PrimMonad m => PrimMonad (Strict.StateT s m) where
  type PrimState (Strict.StateT s m) = PrimState m
  primitive = lift . primitive

instance (Monoid w, PrimMonad m) => PrimMonad (Lazy.WriterT w m) where
  type PrimState (Lazy.WriterT w m) = PrimState m
  primitive = lift . primitive

instance (Monoid w, PrimMonad m) => PrimMonad (Strict.WriterT w m) where
  type PrimState (Strict.WriterT w m) = PrimState m
  primitive = lift . primitive

instance (Monoid w, PrimMonad m) => PrimMonad (CPS.WriterT w m) where
  type PrimState (CPS.WriterT w m) = PrimState m
  primitive = lift . primitive

instance (Monoid w, PrimMonad m) => PrimMonad (Lazy.RWST r w s m) where
  type PrimState (Lazy.RWST r w s m) = PrimState m
  primitive = lift . primitive

instance (Monoid w, PrimMonad m) => PrimMonad (Strict.RWST r w s m) where
  type PrimState (Strict.RWST r w s m) = PrimState m
  primitive = lift . primitive

instance (Monoid w, PrimMonad m) => PrimMonad (CPS.RWST r w s m) where
  type PrimState (CPS.RWST r w s m) = PrimState m
  primitive = lift . primitive

-- | 'primitive' for an operation without a result.
primitive_ :: PrimMonad m => (State# (PrimState m) -> State# (PrimState m)) -> m ()
{-# INLINE primitive_ #-}
primitive_ operation = primitive (\s -> case operation s of after -> (# after, () #))

-- | Runs a computation in another monad of the same thread.
primToPrim, liftPrim :: (PrimBase m1, PrimMonad m2, PrimState m1 ~ PrimState m2) => m1 a -> m2 a
primToPrim = primitive . internal
liftPrim = primToPrim

-- | 'primToPrim' to 'IO'.
primToIO :: (PrimBase m, PrimState m ~ RealWorld) => m a -> IO a
primToIO = primToPrim

-- | 'primToPrim' to 'ST'.
primToST :: PrimBase m => m a -> ST (PrimState m) a
primToST = primToPrim

-- | 'primToPrim' from 'IO'.
ioToPrim :: (PrimMonad m, PrimState m ~ RealWorld) => IO a -> m a
ioToPrim = primToPrim

-- | 'primToPrim' from 'ST'.
stToPrim :: PrimMonad m => ST (PrimState m) a -> m a
{-# INLINE stToPrim #-}
stToPrim (ST action) = primitive action

-- | Runs a computation in a monad of any thread.
unsafePrimToPrim :: (PrimBase m1, PrimMonad m2) => m1 a -> m2 a
unsafePrimToPrim = unsafeIOToPrim . unsafePrimToIO

-- | 'unsafePrimToPrim' to 'IO'.
unsafePrimToIO :: PrimBase m => m a -> IO a
unsafePrimToIO = unsafeSTToIO . primToST

-- | 'unsafePrimToPrim' to 'ST'.
unsafePrimToST :: PrimBase m => m a -> ST s a
unsafePrimToST = unsafePrimToPrim

-- | 'unsafePrimToPrim' from 'IO'.
unsafeIOToPrim :: PrimMonad m => IO a -> m a
{-# INLINE unsafeIOToPrim #-}
unsafeIOToPrim action = stToPrim (unsafeIOToST action)

-- | 'unsafePrimToPrim' from 'ST'.
unsafeSTToPrim :: PrimMonad m => ST s a -> m a
unsafeSTToPrim = unsafePrimToPrim

-- | The result of a computation, as if it had no effects.
unsafeInlinePrim :: PrimBase m => m a -> a
unsafeInlinePrim = unsafePerformIO . unsafePrimToIO

-- | 'unsafeInlinePrim' for 'IO'.
unsafeInlineIO :: IO a -> a
unsafeInlineIO = unsafePerformIO

-- | 'unsafeInlinePrim' for 'ST'.
unsafeInlineST :: ST s a -> a
unsafeInlineST = unsafeInlinePrim

-- | Puts a computation off until its result is needed.
unsafeInterleave, unsafeDupableInterleave :: PrimBase m => m a -> m a
unsafeInterleave = unsafeIOToPrim . unsafeInterleaveIO . unsafePrimToIO
unsafeDupableInterleave = unsafeInterleave

-- | Evaluates a value, in order with the other effects.
evalPrim :: forall a m. PrimMonad m => a -> m a
evalPrim = unsafeIOToPrim . evaluate

-- | Keeps a value alive. Nothing can refer to one without doing that, so there is nothing to do.
touch :: PrimMonad m => a -> m ()
touch _ = pure ()

-- | Makes sure that a thunk is not evaluated twice at once, which none ever is.
noDuplicate :: PrimMonad m => m ()
noDuplicate = pure ()
