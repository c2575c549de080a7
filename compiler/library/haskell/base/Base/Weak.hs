-- | Weak references. The machine keeps their table, and the scheduler starts their finalizers.
module Base.Weak (Weak, mkWeak, mkWeakWithoutFinalizer, deRefWeak, finalize) where

import Base.Mask (openGate)
import Base.Thread (share)
import Base.Thread.Primitive

-- | A value that is kept for as long as something else reaches its key.
newtype Weak v = Weak Int

-- | A finalizer runs in a thread of its own, some time after a collection has found the key dead.
mkWeak :: k -> v -> Maybe (IO ()) -> IO (Weak v)
{-# INLINE mkWeak #-}
mkWeak key value Nothing = mkWeakWithoutFinalizer key value
mkWeak key value finalizer = share >> openGate >> Weak <$> weakNew key (Just value) finalizer

mkWeakWithoutFinalizer :: k -> v -> IO (Weak v)
mkWeakWithoutFinalizer key value = Weak <$> weakNew key (Just value) ()

-- | The value, unless the reference is dead.
deRefWeak :: Weak v -> IO (Maybe v)
deRefWeak (Weak reference) = weakRead reference Nothing

-- | Kills the reference, and runs its finalizer unless that has run.
finalize :: Weak v -> IO ()
finalize (Weak reference) = weakKill reference Nothing >>= maybe (pure ()) id
