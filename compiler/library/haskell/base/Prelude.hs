{-# LANGUAGE NoImplicitPrelude #-}

-- | What every module imports unless it says otherwise.
module Prelude
  ( -- * Types
    Bool (..), Maybe (..), Either (..), Ordering (..), Char, String
  , Int, Integer, Float, Double, Rational, Word, IO
    -- * Truth values, sums and pairs
  , (&&), (||), not, otherwise, maybe, either, fst, snd, curry, uncurry
    -- * Comparison and enumeration
  , Eq (..), Ord (..), Enum (..), Bounded (..)
    -- * Numbers
  , Num ((+), (-), (*), negate, abs, signum, fromInteger)
  , Real (toRational)
  , Integral (quot, rem, div, mod, quotRem, divMod, toInteger)
  , Fractional ((/), recip, fromRational)
  , Floating (pi, exp, log, sqrt, (**), logBase, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh)
  , RealFrac (..)
  , RealFloat
      ( floatRadix, floatDigits, floatRange, decodeFloat, encodeFloat, exponent, significand, scaleFloat
      , isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE, atan2
      )
  , subtract, even, odd, gcd, lcm, (^), (^^), fromIntegral, realToFrac
    -- * Monoids, functors and monads
  , Semigroup ((<>)), Monoid (..)
  , Functor (..), (<$>), Applicative (..), Monad (..), MonadFail (..)
  , mapM_, sequence_, (=<<)
    -- * Folds and traversals
  , Foldable (foldMap, foldr, foldl, foldl', foldr1, foldl1, null, length, elem, maximum, minimum, sum, product)
  , Traversable (..), and, or, any, all, concat, concatMap, notElem
    -- * Functions
  , id, const, (.), flip, ($), ($!), seq, until, asTypeOf, error, errorWithoutStackTrace, undefined
    -- * Lists
  , map, (++), filter, head, last, tail, init, (!!), reverse, scanl, scanl1, scanr, scanr1
  , iterate, repeat, replicate, cycle, take, drop, takeWhile, dropWhile, span, break, splitAt
  , lookup, zip, zip3, zipWith, zipWith3, unzip, unzip3, lines, words, unlines, unwords
    -- * Text
  , ShowS, Show (..), shows, showChar, showString, showParen
  , ReadS, Read (readsPrec, readList), reads, readParen, read, lex
    -- * Input and output
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, interact
  , FilePath, readFile, writeFile, appendFile, readIO, readLn, IOError, ioError, userError
  ) where

import Base.Core hiding (foldr)
import Base.Enum
import Base.Float
import Base.Foldable
import Base.Handle.Types (FilePath)
import Base.IO
import Base.IOError
import Base.Lex (lex)
import Base.List hiding (concat, elem, foldNonEmpty, foldl, foldl', foldl1, foldr1, length, maximum, minimum, null)
import Base.Num
import Base.Read
import Base.Real
import Base.Semigroup
import Base.Show
import Base.ShowFloat ()
import Base.Text
import Base.Traversable
import Base.Tuple ()
import Base.Word (Word)
