{-# LANGUAGE NoImplicitPrelude #-}

-- | The tokens of Haskell, as 'ReadP' parsers.
module Text.Read.Lex
  ( Lexeme (..), Number, numberToInteger, numberToRational, numberToRangedRational, numberToFixed
  , lex, expect, hsLex, lexChar, readIntP, readOctP, readDecP, readHexP, isSymbolChar
  ) where

import Base.Lex hiding (lex)
import Control.Monad (guard)
import Numeric
import Prelude hiding (lex)
import qualified Prelude
import Text.ParserCombinators.ReadP

-- | The next token.
lex :: ReadP Lexeme
lex = readS_to_P lexToken

-- | This token.
expect :: Lexeme -> ReadP ()
expect wanted = lex >>= guard . (== wanted)

-- | The text of the next token.
hsLex :: ReadP String
hsLex = readS_to_P Prelude.lex

-- | One character of a literal.
lexChar :: ReadP Char
lexChar = readS_to_P readLitChar

-- | The whole part, and this many decimal places as a whole number.
numberToFixed :: Integer -> Number -> Maybe (Integer, Integer)
numberToFixed places number = Just (floor (numberToRational number * 10 ^ places) `divMod` (10 ^ places))

-- | Digits in a base, given a test for a digit and its value.
readIntP :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadP a
readIntP base isBaseDigit value = readS_to_P (readInt base isBaseDigit value)

-- | Digits in base 8, 10 or 16.
readOctP, readDecP, readHexP :: (Eq a, Num a) => ReadP a
readOctP = readS_to_P readOct
readDecP = readS_to_P readDec
readHexP = readS_to_P readHex
