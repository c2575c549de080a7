-- | Boxes through which threads hand values over. Those who wait are served first in, first out.
module Control.Concurrent.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, swapMVar
  , tryTakeMVar, tryPutMVar, tryReadMVar, isEmptyMVar
  , withMVar, withMVarMasked, modifyMVar, modifyMVar_, modifyMVarMasked, modifyMVarMasked_
  , mkWeakMVar, addMVarFinalizer
  ) where

import Base.Thread.MVar
import Base.Weak
import Control.Exception
import Control.Monad

-- | Takes the contents, and puts another value in.
swapMVar :: MVar a -> a -> IO a
swapMVar box new = mask_ (takeMVar box <* putMVar box new)

-- | Holds the contents for the length of an action. The second runs the action masked.
withMVar, withMVarMasked :: MVar a -> (a -> IO b) -> IO b
withMVar box = bracket (takeMVar box) (putMVar box)
withMVarMasked box = mask_ . withMVar box

-- | Replaces the contents by an action's first result. After an exception the old ones are put back.
modifyMVar, modifyMVarMasked :: MVar a -> (a -> IO (a, b)) -> IO b
{-# INLINE modifyMVar #-}
modifyMVar box change = mask $ \restore -> do
  (new, result) <- bracketOnError (takeMVar box) (putMVar box) (restore . (change >=> evaluate))
  result <$ putMVar box new
modifyMVarMasked box = mask_ . modifyMVar box

-- | 'modifyMVar' without a second result.
modifyMVar_, modifyMVarMasked_ :: MVar a -> (a -> IO a) -> IO ()
{-# INLINE modifyMVar_ #-}
modifyMVar_ box change =
  mask (\restore -> bracketOnError (takeMVar box) (putMVar box) (restore . change) >>= putMVar box)
modifyMVarMasked_ box = mask_ . modifyMVar_ box

-- | A weak reference to the box, with a finalizer.
mkWeakMVar :: MVar a -> IO () -> IO (Weak (MVar a))
mkWeakMVar box@(MVar cell _) finalizer = mkWeak cell box (Just finalizer)

addMVarFinalizer :: MVar a -> IO () -> IO ()
addMVarFinalizer box = void . mkWeakMVar box
