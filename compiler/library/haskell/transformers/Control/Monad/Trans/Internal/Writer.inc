-- The body of both Control.Monad.Trans.Writer.Lazy and .Strict, which differ only in the `pair` that they import.

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Internal.Wrapper
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity
import Text.Read (Read (..))

-- | Actions of @m@ that also produce output in a monoid @w@.
newtype WriterT w m a = WriterT {runWriterT :: m (a, w)}

-- | Computations that produce output in a monoid @w@.
type Writer w = WriterT w Identity

instance (Eq w, Eq1 m) => Eq1 (WriterT w m) where
  liftEq equal (WriterT first) (WriterT second) = liftEq (liftEq2 equal (==)) first second

instance (Ord w, Ord1 m) => Ord1 (WriterT w m) where
  liftCompare order (WriterT first) (WriterT second) = liftCompare (liftCompare2 order compare) first second

instance (Show w, Show1 m) => Show1 (WriterT w m) where
  liftShowsPrec one list = showsLayer "WriterT" runWriterT
    (liftShowsPrec2 one list showsPrec showList) (liftShowList2 one list showsPrec showList)

instance (Read w, Read1 m) => Read1 (WriterT w m) where
  liftReadPrec one list = readLayer "WriterT" WriterT
    (liftReadPrec2 one list readPrec readListPrec) (liftReadListPrec2 one list readPrec readListPrec)

instance (Eq w, Eq1 m, Eq a) => Eq (WriterT w m a) where (==) = eq1
instance (Ord w, Ord1 m, Ord a) => Ord (WriterT w m a) where compare = compare1
instance (Show w, Show1 m, Show a) => Show (WriterT w m a) where showsPrec = showsPrec1
instance (Read w, Read1 m, Read a) => Read (WriterT w m a) where readsPrec = readsPrec1

instance Functor m => Functor (WriterT w m) where
  fmap f = mapWriterT (fmap (pair (\result output -> (f result, output))))

instance Foldable m => Foldable (WriterT w m) where
  foldMap f = foldMap (f . fst) . runWriterT

instance Traversable m => Traversable (WriterT w m) where
  traverse f = fmap WriterT . traverse (\(result, output) -> (, output) <$> f result) . runWriterT

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure result = WriterT (pure (result, mempty))
  WriterT function <*> WriterT argument =
    WriterT (liftA2 (pair (\f earlier -> pair (\x later -> (f x, earlier <> later)))) function argument)

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  action >>= next = WriterT $ runWriterT action >>= pair (\result earlier ->
    runWriterT (next result) >>= pair (\final later -> pure (final, earlier <> later)))

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  WriterT first <|> WriterT second = WriterT (first <|> second)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m)

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail = WriterT . fail

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (runWriterT . f . fst))

instance (Monoid w, MonadZip m) => MonadZip (WriterT w m) where
  mzipWith f (WriterT first) (WriterT second) =
    WriterT (mzipWith (pair (\x earlier -> pair (\y later -> (f x y, earlier <> later)))) first second)

instance Contravariant m => Contravariant (WriterT w m) where
  contramap f = mapWriterT (contramap (\outcome -> (f (fst outcome), snd outcome)))

instance Monoid w => MonadTrans (WriterT w) where
  lift action = WriterT (action >>= \result -> pure (result, mempty))

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO = lift . liftIO

-- | The action with this result and output.
writer :: Monad m => (a, w) -> WriterT w m a
writer = WriterT . pure

-- | Produces output.
tell :: Monad m => w -> WriterT w m ()
tell output = writer ((), output)

-- | Adds an action's output to its result.
listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen = listens id

-- | Adds a function of an action's output to its result.
listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (fmap (pair (\result output -> ((result, f output), output))))

-- | Changes an action's output by the function that the action gives.
pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass = mapWriterT (fmap (pair (pair (\result edit output -> (result, edit output)))))

-- | Changes an action's output.
censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor edit = mapWriterT (fmap (pair (\result output -> (result, edit output))))

-- | The result and the output.
runWriter :: Writer w a -> (a, w)
runWriter = runIdentity . runWriterT

-- | The output alone.
execWriter :: Writer w a -> w
execWriter = snd . runWriter

-- | The output alone.
execWriterT :: Monad m => WriterT w m a -> m w
execWriterT action = runWriterT action >>= pair (\_ output -> pure output)

-- | Changes the result and the output.
mapWriter :: ((a, w) -> (b, v)) -> Writer w a -> Writer v b
mapWriter = mapWriterT . fmap

-- | Changes the inner action.
mapWriterT :: (m (a, w) -> n (b, v)) -> WriterT w m a -> WriterT v n b
mapWriterT f = WriterT . f . runWriterT

-- | Lifts @callCC@.
liftCallCC :: Monoid w => CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC callCC body = WriterT (callCC (\escape -> runWriterT (body (\result -> WriterT (escape (result, mempty))))))

-- | Lifts @catchError@. The output of an action that fails is lost.
liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch action handler = WriterT (runWriterT action `catch` (runWriterT . handler))
