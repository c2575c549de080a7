{-# LANGUAGE MagicHash #-}

-- | The constructors that GHC gives the types of concurrency.
module Base.Unboxed.Thread
  (MVar (MVar), STM (STM), StableName (StableName), TVar (TVar), ThreadId (ThreadId), Weak (Weak)) where

import Base.Thread (ThreadId)
import Base.Thread.MVar (MVar)
import Base.Thread.STM (STM, TVar)
import Base.Unboxed
import Base.Weak (Weak)
import System.Mem.StableName (StableName)

foreign import box MVar :: MVar# RealWorld a -> MVar a
foreign import box STM :: STRep RealWorld a -> STM a
foreign import box StableName :: StableName# a -> StableName a
foreign import box TVar :: TVar# RealWorld a -> TVar a
foreign import box ThreadId :: ThreadId# -> ThreadId
foreign import box Weak :: Weak# v -> Weak v
