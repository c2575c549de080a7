-- | What a @foreign import@ of one of C's functions means.
--
-- No C is loaded. The modules below this one have those functions in Haskell, each as @c'@ and its name, and the type
-- checker wraps one in the conversions here to give it the type that a program declares.
module Base.Libc
  ( hostOr, addressOf, wrapFunction, callFunction
  , argument, actionAsAction, actionAsValue, valueAsAction, valueAsValue, same, fromTruth, toTruth, fromBytes, discard
  ) where

import Base.Addresses (keep, kept)
import Base.Bytes (packString)
import Base.Host ()
import Base.Libc.Math ()
import Base.Libc.Memory ()
import Base.Libc.System ()
import Base.Libc.Text ()
import Base.Pointer
import Base.Primitive (unsafePerformIO)
import Base.Types (Bytes)
import Foreign.Marshal.Alloc (finalizerFree)
import Foreign.Ptr (castFunPtr)

foreign import prim "host.defines" hostDefines :: Bytes -> IO Bool

-- | The first function if the host has one of this name, and else the second.
hostOr :: String -> f -> f -> f
{-# NOINLINE hostOr #-}
hostOr name hosts builtIn = if unsafePerformIO (hostDefines (packString name)) then hosts else builtIn

-- | @&name@.
addressOf :: String -> f -> FunPtr f
{-# NOINLINE addressOf #-}
addressOf "free" _ = castFunPtr finalizerFree
addressOf name function = unsafePerformIO (wrapFunction name function)

-- | @wrapper@ and @dynamic@.
wrapFunction :: String -> f -> IO (FunPtr f)
wrapFunction _ function = FunPtr <$> keep function

callFunction :: String -> FunPtr f -> f
callFunction _ (FunPtr pointer) = unsafePerformIO (kept "function pointer" pointer)

-- * Conversions

-- | Converts the first argument, given what converts the rest of the function.
argument :: (a -> b) -> (f -> g) -> (b -> f) -> a -> g
{-# INLINE argument #-}
argument convert rest function = \x -> rest (function (convert x))

-- | Converts the result.
actionAsAction :: (a -> b) -> IO a -> IO b
{-# INLINE actionAsAction #-}
actionAsAction convert action = action >>= valueAsAction convert

actionAsValue :: (a -> b) -> IO a -> b
{-# INLINE actionAsValue #-}
actionAsValue convert = convert . unsafePerformIO

valueAsAction :: (a -> b) -> a -> IO b
{-# INLINE valueAsAction #-}
valueAsAction convert result = pure () >>= \() -> pure $! convert result

valueAsValue :: (a -> b) -> a -> b
valueAsValue = id

same :: a -> a
same = id

fromTruth :: Bool -> Int
fromTruth = fromEnum

toTruth :: Int -> Bool
toTruth = (/= 0)

fromBytes :: Bytes -> Ptr a
fromBytes bytes = pointerInto bytes 0

discard :: a -> ()
discard = (`seq` ())
