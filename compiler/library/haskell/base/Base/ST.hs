{-# LANGUAGE NoImplicitPrelude #-}

-- | Effects that cannot be seen from outside: 'IO' behind a type that keeps its cells from escaping.
module Base.ST (ST (..), RealWorld, runST, stToIO, unsafeIOToST, unsafeSTToIO) where

import Base.Core
import Base.Primitive
import Base.Semigroup
import Base.Show

-- | A computation with mutable state in the thread @s@.
newtype ST (s :: Type) a = ST (IO a)
  deriving (Functor, Applicative, Monad, Semigroup, Monoid)

-- | The thread of 'IO'.
data RealWorld

instance MonadFail (ST s) where
  fail message = error message

instance Show (ST s a) where
  show _ = "<<ST action>>"

-- | The result of a computation whose state nothing else can reach.
runST :: (forall s. ST s a) -> a
runST computation = unsafePerformIO (unsafeSTToIO computation)

-- | Runs a computation in 'IO'.
stToIO :: ST RealWorld a -> IO a
stToIO = unsafeSTToIO

-- | Lets any effect into a computation.
unsafeIOToST :: IO a -> ST s a
unsafeIOToST = ST

-- | Runs a computation of any thread in 'IO'.
unsafeSTToIO :: ST s a -> IO a
unsafeSTToIO (ST action) = action
