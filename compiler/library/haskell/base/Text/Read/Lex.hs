{-# LANGUAGE NoImplicitPrelude #-}

-- | The tokens of Haskell, as 'ReadP' parsers.
module Text.Read.Lex
  ( Lexeme (..), Number, numberToInteger, numberToRational, numberToRangedRational, numberToFixed
  , lex, expect, hsLex, lexChar, readIntP, readBinP, readOctP, readDecP, readHexP, isSymbolChar
  ) where

import Base.Lex hiding (lex)
import Control.Monad (guard)
import Data.Char (digitToInt, isDigit, isHexDigit, isOctDigit)
import Numeric (readInt)
import Prelude hiding (lex)
import qualified Prelude
import Text.ParserCombinators.ReadP

-- | The next token.
lex :: ReadP Lexeme
lex = hsLex >>= \spelling -> choice [pure token | (token, _) <- lexToken spelling]

-- | This token.
expect :: Lexeme -> ReadP ()
expect wanted = lex >>= guard . (== wanted)

-- | The text of the next token.
hsLex :: ReadP String
hsLex = skipSpaces *> prefix Prelude.lex

-- | One character of a literal.
lexChar :: ReadP Char
lexChar = prefix lexLitChar >>= \spelling -> choice [c <$ emptyEscapes | (c, _) <- readLitChar spelling]
  where emptyEscapes = (string "\\&" *> emptyEscapes) <++ pure ()

-- | The text that a lexer finds at the start of the input.
prefix :: ReadS String -> ReadP String
prefix lexer = look >>= \text -> choice [spelling <$ mapM_ char spelling | (spelling, _) <- lexer text]

-- | Digits in a base, given a test for a digit and its value.
readIntP :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadP a
readIntP base isBaseDigit value =
  munch1 isBaseDigit >>= \digits -> choice [pure n | (n, _) <- readInt base isBaseDigit value digits]

-- | Digits in base 8, 10 or 16.
readBinP, readOctP, readDecP, readHexP :: (Eq a, Num a) => ReadP a
readBinP = readIntP 2 (\c -> c == '0' || c == '1') digitToInt
readOctP = readIntP 8 isOctDigit digitToInt
readDecP = readIntP 10 isDigit digitToInt
readHexP = readIntP 16 isHexDigit digitToInt
