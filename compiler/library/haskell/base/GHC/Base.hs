{-# LANGUAGE NoImplicitPrelude #-}

-- | The parts of GHC's basic module that need no unboxed types.
module GHC.Base
  ( module Base.Core, Semigroup (..), Monoid (..), NonEmpty (..), Word
  , join, ap, liftM, liftM2, liftM3, liftM4, liftM5, liftA, liftA3, (<**>), assert, augment, lazy, inline
  , ord, unsafeChr, minInt, maxInt, quotInt, remInt, divInt, modInt
  ) where

import Base.Char (ord)
import Base.Core hiding
  ( Bytes, Either (..), HasCallStack, Integer, IsString (..), MonadFail (..), Proxy (..)
  , append, curry, either, fst, maybe, snd, uncurry, unless, (<$>)
  , missingField, missingMethod, patternFailure, selectorFailure
  )
import Base.Enum
import Base.Monad
import Base.Primitive
import Base.Semigroup
import Base.Word
import Control.Applicative (liftA, liftA3, (<**>))
import Control.Exception (assert)
import GHC.Exts (augment, inline, lazy)

-- | The character with this code point, which must be valid.
unsafeChr :: Int -> Char
unsafeChr = intToChar

-- | The bounds of 'Int'.
minInt, maxInt :: Int
minInt = minBound
maxInt = maxBound

-- | The divisions of 'Int'.
quotInt, remInt, divInt, modInt :: Int -> Int -> Int
quotInt = intQuot
remInt = intRem
divInt = intDiv
modInt = intMod
