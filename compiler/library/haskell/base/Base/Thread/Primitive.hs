{-# LANGUAGE NoImplicitPrelude #-}

-- | The primitives for threads, signals and weak references. The bytecode's primitive table says what each means.
module Base.Thread.Primitive where

import Base.Primitive
import Base.Types

foreign import prim "exception.interrupt" exceptionInterrupt :: e -> IO ()
foreign import prim "program.interrupt" programInterrupt :: IO a

foreign import prim "thread.listen" threadListen :: (Int -> thunk -> IO ()) -> Ref Int -> IO ()
foreign import prim "thread.turn" threadTurn :: IO Bool
foreign import prim "thread.switch" threadSwitch :: Ref (IO ()) -> Ref (IO ()) -> IO ()
foreign import prim "thread.resume" threadResume :: Ref (IO ()) -> IO ()
foreign import prim "thread.isBusy" threadIsBusy :: a -> IO Bool
foreign import prim "thread.collect" threadCollect :: Slots a -> IO Bytes

foreign import prim "wait.begin" waitBegin :: Int -> Int -> IO ()
foreign import prim "wait.cancel" waitCancel :: Int -> IO ()
foreign import prim "wait.next" waitNext :: Int -> IO Int

foreign import prim "signal.set" signalSet :: Int -> Int -> IO ()
foreign import prim "signal.next" signalNext :: IO Int

foreign import prim "weak.new" weakNew :: key -> value -> finalizer -> IO Int
foreign import prim "weak.read" weakRead :: Int -> value -> IO value
foreign import prim "weak.kill" weakKill :: Int -> finalizer -> IO finalizer
foreign import prim "weak.next" weakNext :: finalizer -> IO finalizer
foreign import prim "weak.name" weakName :: a -> IO Int
