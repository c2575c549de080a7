-- | Weak references and finalizers. A number or a character is no node, so as a key it never dies.
module System.Mem.Weak (Weak, mkWeak, deRefWeak, finalize, mkWeakPtr, addFinalizer, mkWeakPair) where

import Base.Weak

-- | A weak reference whose value is its key.
mkWeakPtr :: k -> Maybe (IO ()) -> IO (Weak k)
mkWeakPtr key = mkWeak key key

-- | Has an action run some time after the key has died.
addFinalizer :: key -> IO () -> IO ()
addFinalizer key finalizer = () <$ mkWeak key () (Just finalizer)

-- | A weak reference to a key together with its value.
mkWeakPair :: k -> v -> Maybe (IO ()) -> IO (Weak (k, v))
mkWeakPair key value = mkWeak key (key, value)
