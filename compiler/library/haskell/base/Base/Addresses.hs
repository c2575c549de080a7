{-# LANGUAGE BangPatterns, DerivingStrategies #-}

-- | The way back from a number to what it points to.
--
-- A pointer holds its array, so that most need no table. But one that is written to memory, or turned into an
-- integer, is only its address. Its array is then entered here, and stays alive until it is freed. Any other number
-- gives a pointer to no bytes at all, so that none can be forged.
module Base.Addresses (nullPtr, expose, pointerAt, forget, keep, kept, release) where

import Base.Pointer
import Base.Primitive
import Base.Types (Bytes)
import Data.Array.Internal.Element
import Data.IntMap (IntMap)
import qualified Data.IntMap as IntMap

-- | The pointer to nothing.
nullPtr :: Ptr a
nullPtr = Ptr noBytes 0 0

noBytes :: Bytes
{-# NOINLINE noBytes #-}
noBytes = unsafePerformIO (bytesNew 0)

-- | The arrays whose addresses are out, by their starts.
exposed :: Ref (IntMap Bytes)
{-# NOINLINE exposed #-}
exposed = unsafePerformIO (refNew IntMap.empty)

-- | The values of stable pointers and of pointers to functions.
values :: Ref (IntMap a)
{-# NOINLINE values #-}
values = unsafePerformIO (refNew IntMap.empty)

-- | Evaluating a pointer may change a table, so each function here evaluates its argument before it reads one.
change :: Ref a -> (a -> a) -> IO ()
change table f = refRead table >>= \old -> refWrite table $! f old

-- | An address from which 'pointerAt' finds the place again.
expose :: Ptr a -> IO Int
{-# NOINLINE expose #-}
expose (Ptr _ 0 offset) = pure offset
expose (Ptr bytes start offset) = do
  numbered <- if start == unnumbered then reserve (bytesLength bytes) else pure start
  change exposed (IntMap.insert numbered bytes)
  pure $! numbered + offset

-- | The place with an address.
pointerAt :: Int -> IO (Ptr a)
{-# NOINLINE pointerAt #-}
pointerAt !number = refRead exposed >>= \table -> pure $! case IntMap.lookupLE number table of
  Just (start, bytes) | number - start <= bytesLength bytes -> Ptr bytes start (number - start)
  _ -> Ptr noBytes 0 number

-- | Lets an array go once no pointer holds it.
forget :: Ptr a -> IO ()
forget (Ptr _ start _) = change exposed (IntMap.delete start)

-- | A new address for a value.
keep :: a -> IO (Ptr ())
keep value = reserve 0 >>= \number -> Ptr noBytes 0 number <$ change values (IntMap.insert number value)

-- | The value with an address, given what to call that in an error.
kept :: String -> Ptr () -> IO a
kept sort !pointer = refRead values >>= maybe (fail dangling) pure . IntMap.lookup (address pointer)
  where dangling = "the " ++ sort ++ " " ++ show pointer ++ " points to nothing"

-- | Lets the value with an address go.
release :: Ptr () -> IO ()
release !pointer = change values (IntMap.delete (address pointer))

instance Unboxed (Ptr a) where
  width _ = 8
  fromBits = unsafePerformIO . pointerAt
  toBits = unsafePerformIO . expose

deriving newtype instance Unboxed (FunPtr a)
deriving newtype instance Unboxed (StablePtr a)
