-- | Actions that use their own result.
module Control.Monad.Fix (MonadFix (..), fix) where

import Base.ST
import Base.Semigroup (NonEmpty (..))
import Data.Function (fix)
import Data.Functor.Identity
import qualified Data.List.NonEmpty as NonEmpty
import Data.Monoid
import Data.Ord (Down (..))
import System.IO (fixIO)
import System.IO.Unsafe (unsafeFixIO)

-- | Monads in which an action can be given, lazily, the result that it will have.
class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix IO where
  mfix = fixIO

instance MonadFix (ST s) where
  mfix f = ST (unsafeFixIO (unsafeSTToIO . f))

instance MonadFix Maybe where
  mfix f = fix (f . maybe (error "mfix Maybe: Nothing") id)

instance MonadFix (Either e) where
  mfix f = fix (f . either (\_ -> error "mfix Either: Left") id)

instance MonadFix [] where
  mfix f = case fix (f . head) of
    [] -> []
    x : _ -> x : mfix (tail . f)

instance MonadFix NonEmpty where
  mfix f = NonEmpty.head (fix (f . NonEmpty.head)) :| mfix (NonEmpty.tail . f)

instance MonadFix ((->) r) where
  mfix f = \r -> fix (`f` r)

instance MonadFix Identity where
  mfix f = fix (f . runIdentity)

instance MonadFix Dual where
  mfix f = fix (f . getDual)

instance MonadFix Sum where
  mfix f = fix (f . getSum)

instance MonadFix Product where
  mfix f = fix (f . getProduct)

instance MonadFix Down where
  mfix f = fix (f . getDown)

deriving instance MonadFix First
deriving instance MonadFix Last
deriving instance MonadFix f => MonadFix (Alt f)
deriving instance MonadFix f => MonadFix (Ap f)
