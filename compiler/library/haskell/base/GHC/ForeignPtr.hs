{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

-- | "Foreign.ForeignPtr", with the constructor.
module GHC.ForeignPtr (module Base.ForeignPtr, ForeignPtr (ForeignPtr), ForeignPtrContents (..)) where

import Base.ForeignPtr
import Base.Unboxed

-- | What keeps the memory alive in GHC. Here the address does, so this is always 'FinalPtr' in a pattern.
data ForeignPtrContents = FinalPtr | PlainPtr (MutableByteArray# RealWorld)

pattern ForeignPtr :: Addr# -> ForeignPtrContents -> ForeignPtr a
pattern ForeignPtr start contents <- ((, FinalPtr) . unsafeForeignPtrToPtr -> (Ptr start, contents))
  where ForeignPtr start _ = like (Ptr start)
{-# COMPLETE ForeignPtr #-}
