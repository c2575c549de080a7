{-# LANGUAGE MagicHash, NoImplicitPrelude, UnboxedTuples #-}

-- | GHC's basic module: the classes, the unlifted types and their primops.
module GHC.Base
  ( module GHC.Base, module Base.Core, module GHC.Classes, module GHC.CString, module GHC.Magic, module GHC.Prim
  , module GHC.Types, Semigroup (..), Monoid (..), NonEmpty (..)
  , join, ap, liftM, liftM2, liftM3, liftM4, liftM5, liftA, liftA3, (<**>), assert, augment, ord, returnIO, bindIO
  , mapM, sequence, breakpoint, breakpointCond, shiftL#, shiftRL#, iShiftL#, iShiftRA#, iShiftRL#, unsafeCoerce#
  ) where

import Base.Char (ord)
import Base.Core hiding
  ( Bytes, Either (..),  Integer, IsString (..), MonadFail (..), Proxy (..)
  , append, curry, either, fst, maybe, snd, uncurry, unless, (<$>)
  , missingField, missingMethod, patternFailure, selectorFailure
  )
import qualified Base.Core as Core
import Base.Enum
import Base.Monad
import Base.Primitive
import Base.Semigroup
import Base.Traversable (mapM, sequence)
import Control.Applicative (liftA, liftA3, (<**>))
import Control.Exception (assert)
import GHC.CString
import GHC.Classes
import GHC.Exts (augment, breakpoint, breakpointCond, iShiftL#, iShiftRA#, iShiftRL#, shiftL#, shiftRL#, unsafeCoerce#)
import GHC.Magic
import GHC.Prim
import GHC.Types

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

quotRemInt, divModInt :: Int -> Int -> (Int, Int)
quotRemInt (I# a) (I# b) = case quotRemInt# a b of (# q, r #) -> (I# q, I# r)
divModInt (I# a) (I# b) = case divModInt# a b of (# q, r #) -> (I# q, I# r)

divModInt# :: Int# -> Int# -> (# Int#, Int# #)
divModInt# a b = (# divInt# a b, modInt# a b #)

-- | The number of a value's constructor, from 0.
getTag :: a -> Int#
getTag = dataToTag#

eqString :: String -> String -> Bool
eqString = (==)

-- | An action as a function of the world token.
unIO :: IO a -> State# RealWorld -> (# State# RealWorld, a #)
unIO (IO action) = action

thenIO :: IO a -> IO b -> IO b
thenIO = (>>)

failIO :: String -> IO a
failIO = Core.fail

-- | A value whose type is forgotten.
data Opaque = forall a. O a
