-- | The transformer that adds nothing.
module Control.Monad.Trans.Identity where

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

-- | Actions of @m@.
newtype IdentityT m a = IdentityT {runIdentityT :: m a}
  deriving (Functor, Foldable, Traversable, Applicative, Monad, Alternative, MonadPlus, MonadFail, MonadFix, MonadIO)

instance Eq1 m => Eq1 (IdentityT m) where
  liftEq equal (IdentityT first) (IdentityT second) = liftEq equal first second

instance Ord1 m => Ord1 (IdentityT m) where
  liftCompare order (IdentityT first) (IdentityT second) = liftCompare order first second

instance Show1 m => Show1 (IdentityT m) where
  liftShowsPrec = showsLayer "IdentityT" runIdentityT

instance Read1 m => Read1 (IdentityT m) where
  liftReadPrec = readLayer "IdentityT" IdentityT

instance (Eq1 m, Eq a) => Eq (IdentityT m a) where (==) = eq1
instance (Ord1 m, Ord a) => Ord (IdentityT m a) where compare = compare1
instance (Show1 m, Show a) => Show (IdentityT m a) where showsPrec = showsPrec1
instance (Read1 m, Read a) => Read (IdentityT m a) where readsPrec = readsPrec1

deriving instance MonadZip m => MonadZip (IdentityT m)

instance Contravariant m => Contravariant (IdentityT m) where
  contramap f = mapIdentityT (contramap f)

instance MonadTrans IdentityT where
  lift = IdentityT

-- | Changes the inner action.
mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f = IdentityT . f . runIdentityT

-- | Lifts @callCC@.
liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC callCC body = IdentityT (callCC (\escape -> runIdentityT (body (IdentityT . escape))))

-- | Lifts @catchError@.
liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch catch action handler = IdentityT (runIdentityT action `catch` (runIdentityT . handler))
