-- | Actions with any number of results. The monad laws hold only if the order of the inner effects does not matter.
module Control.Monad.Trans.List where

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

-- | Actions of @m@ that give a list of results.
newtype ListT m a = ListT {runListT :: m [a]}
  deriving (Functor, Foldable, Traversable)

instance Eq1 m => Eq1 (ListT m) where liftEq equal (ListT first) (ListT second) = liftEq (liftEq equal) first second
instance Ord1 m => Ord1 (ListT m) where liftCompare order (ListT x) (ListT y) = liftCompare (liftCompare order) x y
instance Show1 m => Show1 (ListT m) where liftShowsPrec = showsLayers "ListT" runListT
instance Read1 m => Read1 (ListT m) where liftReadPrec = readLayers "ListT" ListT
instance (Read1 m, Read a) => Read (ListT m a) where readsPrec = readsPrec1
instance (Eq1 m, Eq a) => Eq (ListT m a) where ListT first == ListT second = eq1 first second
instance (Ord1 m, Ord a) => Ord (ListT m a) where compare (ListT first) (ListT second) = compare1 first second

instance (Show1 m, Show a) => Show (ListT m a) where
  showsPrec precedence = showsUnaryWith showsPrec1 "ListT" precedence . runListT

instance Applicative m => Applicative (ListT m) where
  pure result = ListT (pure [result])
  ListT functions <*> ListT arguments = ListT (liftA2 (<*>) functions arguments)

instance Monad m => Monad (ListT m) where
  ListT action >>= next = ListT (action >>= fmap concat . mapM (runListT . next))

instance Applicative m => Alternative (ListT m) where
  empty = ListT (pure [])
  ListT first <|> ListT second = ListT (liftA2 (++) first second)

instance Monad m => MonadPlus (ListT m)

instance Monad m => MonadFail (ListT m) where
  fail _ = empty

instance MonadFix m => MonadFix (ListT m) where
  mfix f = ListT $ mfix (runListT . f . head) >>= \results -> case results of
    [] -> pure []
    first : _ -> (first :) <$> runListT (mfix (mapListT (fmap tail) . f))

instance MonadZip m => MonadZip (ListT m) where
  mzipWith f (ListT first) (ListT second) = ListT (mzipWith (zipWith f) first second)

instance Contravariant m => Contravariant (ListT m) where
  contramap f = mapListT (contramap (map f))

instance MonadTrans ListT where
  lift = ListT . liftM (: [])

instance MonadIO m => MonadIO (ListT m) where
  liftIO = lift . liftIO

-- | Changes the inner action.
mapListT :: (m [a] -> n [b]) -> ListT m a -> ListT n b
mapListT f = ListT . f . runListT

-- | Lifts @callCC@.
liftCallCC :: CallCC m [a] [b] -> CallCC (ListT m) a b
liftCallCC callCC body = ListT (callCC (\escape -> runListT (body (ListT . escape . (: [])))))

-- | Lifts @catchError@.
liftCatch :: Catch e m [a] -> Catch e (ListT m) a
liftCatch catch action handler = ListT (runListT action `catch` (runListT . handler))
