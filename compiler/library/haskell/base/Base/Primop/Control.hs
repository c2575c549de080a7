{-# LANGUAGE CPP, MagicHash, UnboxedTuples #-}

-- | The primops for evaluation and exceptions.
module Base.Primop.Control where

import Base.Mask (maskedInterruptible, maskedUninterruptible, unmasked, withMask)
import Base.Primitive
import Base.Unboxed
import Control.Exception

foreign import prim "value.tag" dataToTag# :: a -> Int#
foreign import prim "exception.raise" raise# :: a -> b
foreign import prim "exception.throw" raiseIO# :: a -> State# RealWorld -> (# State# RealWorld, b #)

-- | 1 only if the two are one and the same. It evaluates neither.
reallyUnsafePtrEquality# :: a -> a -> Int#
reallyUnsafePtrEquality# a b = if valueAreEvaluated a b && valueSame a b then 1# else 0#

seq#, spark# :: a -> State# s -> (# State# s, a #)
seq# = like evaluate
spark# value s = (# s, value #)

par# :: a -> Int#
par# _ = 1#

-- | Keeps a value alive until here, by putting it in a cell that nothing reads.
touch# :: a -> State# RealWorld -> State# RealWorld
touch# = like (\value -> () <$ refNew value)

-- | Memory lives for as long as an address in it does, so this has nothing to do.
keepAlive# :: a -> State# RealWorld -> (State# RealWorld -> result) -> result
keepAlive# _ s rest = rest s

noDuplicate# :: State# s -> State# s
noDuplicate# s = s

catch# :: STRep RealWorld a -> (b -> STRep RealWorld a) -> STRep RealWorld a
catch# = like (catch @SomeException)

maskAsyncExceptions#, maskUninterruptible#, unmaskAsyncExceptions# :: STRep RealWorld a -> STRep RealWorld a
maskAsyncExceptions# = like (withMask maskedInterruptible)
maskUninterruptible# = like (withMask maskedUninterruptible)
unmaskAsyncExceptions# = like (withMask unmasked)

getMaskingState# :: State# RealWorld -> (# State# RealWorld, Int# #)
getMaskingState# = like (getMaskingState >>= \state -> pure $! code state)
  where
    code :: MaskingState -> Int
    code Unmasked = 0
    code MaskedInterruptible = 1
    code MaskedUninterruptible = 2

-- Hints that have no effect.
#define HINT(NAME, T) NAME :: T -> State# s -> State# s; NAME = like (\_ -> pure @IO ())
#define HINT_AT(NAME, T) NAME :: T -> Int# -> State# s -> State# s; NAME = like (\_ _ -> pure @IO ())
#define PREFETCH(LEVEL) HINT(prefetchValue/**/LEVEL#, a); HINT_AT(prefetchAddr/**/LEVEL#, Addr#); \
  HINT_AT(prefetchByteArray/**/LEVEL#, ByteArray#); HINT_AT(prefetchMutableByteArray/**/LEVEL#, MutableByteArray# s)

HINT(traceEvent#, Addr#)
HINT(traceMarker#, Addr#)
PREFETCH(0)
PREFETCH(1)
PREFETCH(2)
PREFETCH(3)
