{-# LANGUAGE MagicHash #-}

-- | The unlifted types, and the primops on them.
module GHC.Prim (module Primops, TYPE, Proxy#, proxy#, coerce, seq) where

import Base.Core (coerce)
import Base.Primop.Array as Primops
  hiding (atomicModifyMutVar#, exchange, indivisibly#, resizeSmallMutableArray#, slice)
import Base.Primop.Bytes as Primops hiding (copyAny, fetchAnd, ifAligned, indexAt, offAddress, readAt, startOf, writeAt)
import Base.Primop.Control as Primops
import Base.Primop.Floating as Primops hiding (decoded)
import Base.Primop.Integral as Primops hiding (highProduct, moveBits)
import Base.Primop.Narrow as Primops
import Base.Primop.Thread as Primops hiding (flagged)
import Base.Representation
import Base.Unboxed as Primops
  ( Addr#, Array#, ArrayArray#, ByteArray#, Char#, Double#, Float#, Int#, Int16#, Int32#, Int64#, Int8#, MutVar#
  , MutableArray#, MutableArrayArray#, MutableByteArray#, RealWorld, SmallArray#, SmallMutableArray#, State#, Void#
  , Word#, Word16#, Word32#, Word64#, Word8#, MVar#, StableName#, TVar#, ThreadId#, Weak#
  , realWorld#, tagToEnum#, void#
  )
