{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The primops for threads, transactions and weak references. An action is passed as its function of the token.
module Base.Primop.Thread where

import Base.Thread
import Base.Thread.MVar
import Base.Thread.STM
import Base.Unboxed
import Base.Weak
import Control.Exception (SomeException)
import Data.Maybe (fromJust, isJust)
import System.Mem.StableName

fork# :: action -> State# RealWorld -> (# State# RealWorld, ThreadId# #)
fork# = like forkIO

forkOn# :: Int# -> action -> State# RealWorld -> (# State# RealWorld, ThreadId# #)
forkOn# _ = fork#

myThreadId# :: State# RealWorld -> (# State# RealWorld, ThreadId# #)
myThreadId# = like myThreadId

killThread# :: ThreadId# -> exception -> State# RealWorld -> State# RealWorld
killThread# = like (throwTo @SomeException)

labelThread# :: ThreadId# -> Addr# -> State# RealWorld -> State# RealWorld
labelThread# _ _ s = s

yield# :: State# RealWorld -> State# RealWorld
yield# = like yield

delay# :: Int# -> State# s -> State# s
delay# = like threadDelay

newMVar# :: State# s -> (# State# s, MVar# s a #)
newMVar# = like newEmptyMVar

takeMVar#, readMVar# :: MVar# s a -> State# s -> (# State# s, a #)
takeMVar# = like takeMVar
readMVar# = like readMVar

putMVar# :: MVar# s a -> a -> State# s -> State# s
putMVar# = like putMVar

-- | The number is 1 if there is a value.
tryTakeMVar#, tryReadMVar# :: MVar# s a -> State# s -> (# State# s, Int#, a #)
tryTakeMVar# cell = flagged (tryTakeMVar (unsafeCoerce# cell))
tryReadMVar# cell = flagged (tryReadMVar (unsafeCoerce# cell))

flagged :: IO (Maybe a) -> State# s -> (# State# s, Int#, a #)
flagged action s = case like action s of
  (# s', found #) -> (# s', if isJust found then 1# else 0#, fromJust found #)

tryPutMVar# :: MVar# s a -> a -> State# s -> (# State# s, Int# #)
tryPutMVar# = like (\cell value -> (pure $!) . fromEnum =<< tryPutMVar cell value)

isEmptyMVar# :: MVar# s a -> State# s -> (# State# s, Int# #)
isEmptyMVar# = like (\cell -> (pure $!) . fromEnum =<< isEmptyMVar cell)

sameMVar# :: MVar# s a -> MVar# s a -> Int#
sameMVar# = test ((==) @(MVar ()))

atomically# :: STRep RealWorld a -> STRep RealWorld a
atomically# = like atomically

retry# :: STRep RealWorld a
retry# = like retry

catchRetry# :: STRep RealWorld a -> STRep RealWorld a -> STRep RealWorld a
catchRetry# = like orElse

catchSTM# :: STRep RealWorld a -> (exception -> STRep RealWorld a) -> STRep RealWorld a
catchSTM# = like (catchSTM @SomeException)

newTVar# :: a -> State# s -> (# State# s, TVar# s a #)
newTVar# = like newTVarIO

readTVar#, readTVarIO# :: TVar# s a -> State# s -> (# State# s, a #)
readTVar# = like readTVar
readTVarIO# = like readTVarIO

writeTVar# :: TVar# s a -> a -> State# s -> State# s
writeTVar# = like writeTVar

sameTVar# :: TVar# s a -> TVar# s a -> Int#
sameTVar# = test ((==) @(TVar ()))

mkWeak# :: key -> a -> STRep RealWorld b -> State# RealWorld -> (# State# RealWorld, Weak# a #)
mkWeak# = like (\key value finalizer -> mkWeak key value (Just finalizer))

mkWeakNoFinalizer# :: key -> a -> State# RealWorld -> (# State# RealWorld, Weak# a #)
mkWeakNoFinalizer# = like mkWeakWithoutFinalizer

deRefWeak# :: Weak# a -> State# RealWorld -> (# State# RealWorld, Int#, a #)
deRefWeak# reference = flagged (deRefWeak (unsafeCoerce# reference))

makeStableName# :: a -> State# RealWorld -> (# State# RealWorld, StableName# a #)
makeStableName# = like makeStableName

stableNameToInt# :: StableName# a -> Int#
stableNameToInt# = like hashStableName

eqStableName# :: StableName# a -> StableName# b -> Int#
eqStableName# = test eqStableName
