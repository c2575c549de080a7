{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The unlifted types, and the constructors that lead to them.
--
-- Each is stored as some ordinary type is, and differs in that the compiler never suspends a value of it: that
-- holds for every type of this module whose name ends in @#@. So a constructor such as 'I#' does no more than
-- evaluate, and a primop is a function of ordinary values under another type, which 'like' gives it.
module Base.Unboxed
  ( module Base.Unboxed, unsafeCoerce#
  , Int (I#), Int8 (I8#), Int16 (I16#), Int32 (I32#), Int64 (I64#)
  , Word (W#), Word8 (W8#), Word16 (W16#), Word32 (W32#), Word64 (W64#)
  , Char (C#), Float (F#), Double (D#), Ptr (Ptr), IO (IO), ST (ST), STRef (STRef), IORef (IORef), RealWorld
  ) where

import Base.Pointer (Ptr)
import Base.Primitive (unsafePerformIO)
import Base.ST (RealWorld, ST)
import Base.Types (Bytes, Type)
import Data.IORef (IORef)
import Data.Int
import Data.STRef (STRef)
import Data.Word
import Unsafe.Coerce (unsafeCoerce#)

data Int#
data Int8#
data Int16#
data Int32#
data Int64#
data Word#
data Word8#
data Word16#
data Word32#
data Word64#
data Char#
data Float#
data Double#
data Void#

-- | Stored as a 'Ptr'.
data Addr#

-- | The world token.
data State# (s :: Type)

data ByteArray#
data MutableByteArray# (s :: Type)
data Array# (a :: Type)
data MutableArray# (s :: Type) (a :: Type)
data SmallArray# (a :: Type)
data SmallMutableArray# (s :: Type) (a :: Type)
data ArrayArray#
data MutableArrayArray# (s :: Type)
data MutVar# (s :: Type) (a :: Type)
data MVar# (s :: Type) (a :: Type)
data TVar# (s :: Type) (a :: Type)
data ThreadId#
data Weak# (a :: Type)
data StableName# (a :: Type)

type role State# nominal
type role MutableByteArray# nominal
type role MutableArray# nominal representational
type role SmallMutableArray# nominal representational
type role MutableArrayArray# nominal
type role MutVar# nominal representational
type role MVar# nominal representational
type role TVar# nominal representational

-- | What an action of the thread @s@ is.
type STRep s a = State# s -> (# State# s, a #)

foreign import box I# :: Int# -> Int
foreign import box I8# :: Int# -> Int8
foreign import box I16# :: Int# -> Int16
foreign import box I32# :: Int# -> Int32
foreign import box I64# :: Int# -> Int64
foreign import box W# :: Word# -> Word
foreign import box W8# :: Word# -> Word8
foreign import box W16# :: Word# -> Word16
foreign import box W32# :: Word# -> Word32
foreign import box W64# :: Word# -> Word64
foreign import box C# :: Char# -> Char
foreign import box F# :: Float# -> Float
foreign import box D# :: Double# -> Double
foreign import box Ptr :: Addr# -> Ptr a
foreign import box IO :: (State# RealWorld -> (# State# RealWorld, a #)) -> IO a
foreign import box ST :: STRep s a -> ST s a
foreign import box STRef :: MutVar# s a -> STRef s a
foreign import box IORef :: STRef RealWorld a -> IORef a

-- What the compiler writes for literals.
foreign import box IntLiteral :: Int -> Int#
foreign import box WordLiteral :: Int -> Word#
foreign import box CharLiteral :: Char -> Char#
foreign import box FloatLiteral :: Float -> Float#
foreign import box DoubleLiteral :: Double -> Double#
foreign import link "Base.Primop.Bytes.startOf" addressLiteral :: Bytes -> Int -> Addr#

-- | The same value, as one of another type that is stored alike.
foreign import link "Base.Primitive.unchanged" like :: a -> b

-- | The constructor with a tag. The compiler makes that of what this gives.
foreign import link "Base.Primitive.unchanged" tagToEnum# :: Int# -> a

data Token = Token (State# RealWorld)

-- | Applies a function to a new token.
runRW# :: (State# RealWorld -> result) -> result
{-# INLINE runRW# #-}
runRW# function = case unsafePerformIO (IO (\s -> (# s, Token s #))) of Token s -> function s

-- | A token from nowhere. The compiler writes a call of 'runRW#' for each use.
foreign import link "Base.Unboxed.nothing" realWorld# :: State# RealWorld

foreign import link "Base.Unboxed.nothing" void# :: Void#

nothing :: ()
nothing = ()

-- | 1 is true, and 0 is false.
isTrue# :: Int# -> Bool
{-# INLINE isTrue# #-}
isTrue# n = I# n /= 0

-- | A comparison that gives an 'Int#'.
test :: (a -> a -> Bool) -> unlifted
{-# INLINE test #-}
test holds = like (\a b -> if holds a b then 1 else 0 :: Int)

-- The instances that derived ones need for an unlifted field.
instance Eq Int# where (==) = like ((==) @Int)
instance Eq Word# where (==) = like ((==) @Word)
instance Eq Char# where (==) = like ((==) @Char)
instance Eq Float# where (==) = like ((==) @Float)
instance Eq Double# where (==) = like ((==) @Double)
instance Eq Addr# where (==) = like ((==) @(Ptr ()))

instance Ord Int# where { compare = like (compare @Int); (<) = like ((<) @Int) }
instance Ord Word# where { compare = like (compare @Word); (<) = like ((<) @Word) }
instance Ord Char# where { compare = like (compare @Char); (<) = like ((<) @Char) }
instance Ord Float# where { compare = like (compare @Float); (<) = like ((<) @Float) }
instance Ord Double# where { compare = like (compare @Double); (<) = like ((<) @Double) }
instance Ord Addr# where compare = like (compare @(Ptr ()))

instance Show Int# where show n = shows (I# n) "#"
instance Show Word# where show n = shows (W# n) "##"
instance Show Char# where show c = shows (C# c) "#"
instance Show Float# where show x = shows (F# x) "#"
instance Show Double# where show x = shows (D# x) "##"
