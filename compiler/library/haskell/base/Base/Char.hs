{-# LANGUAGE NoImplicitPrelude #-}

-- | The classes and cases of characters. ASCII is decided without the Unicode tables.
module Base.Char
  ( ord, digitToInt
  , isAscii, isLatin1, isAsciiUpper, isAsciiLower, isDigit, isOctDigit, isHexDigit
  , isSpace, isControl, isPrint, isUpper, isLower, isAlpha, isAlphaNum
  , isMark, isNumber, isPunctuation, isSymbol, isSeparator
  , toUpper, toLower, toTitle
  ) where

import Base.Core
import Base.Num
import Base.Primitive
import Base.Show

-- | The code point.
ord :: Char -> Int
ord = charToInt

-- | The value of a hexadecimal digit.
digitToInt :: Char -> Int
digitToInt c
  | isDigit c = ord c - ord '0'
  | between 'a' 'f' c = ord c - ord 'a' + 10
  | between 'A' 'F' c = ord c - ord 'A' + 10
  | otherwise = error ("Char.digitToInt: not a digit " ++ show c)

between :: Char -> Char -> Char -> Bool
{-# INLINE between #-}
between low high c = low <= c && c <= high

-- | Whether the character's place in @GeneralCategory@ is within these bounds.
categoryBetween :: Int -> Int -> Char -> Bool
{-# INLINE categoryBetween #-}
categoryBetween low high c = let category = charCategory c in low <= category && category <= high

-- | Ranges of code points.
isAscii, isLatin1, isAsciiUpper, isAsciiLower :: Char -> Bool
isAscii c = c <= '\DEL'
isLatin1 c = c <= '\255'
isAsciiUpper c = between 'A' 'Z' c
isAsciiLower c = between 'a' 'z' c

-- | The ASCII digits of a base.
isDigit, isOctDigit, isHexDigit :: Char -> Bool
isDigit c = between '0' '9' c
isOctDigit c = between '0' '7' c
isHexDigit c = isDigit c || between 'a' 'f' c || between 'A' 'F' c

-- | A Unicode space, or a tab, newline, return, form feed or vertical tab.
isSpace :: Char -> Bool
isSpace c
  | c <= ' ' = c == ' ' || between '\t' '\r' c
  | otherwise = not (isAscii c) && charCategory c == 22

-- | Letters, by case. Title case counts as upper case.
isUpper, isLower, isAlpha :: Char -> Bool
isUpper c = if isAscii c then isAsciiUpper c else intOr (charCategory c) 2 == 2
isLower c = if isAscii c then isAsciiLower c else charCategory c == 1
isAlpha c = if isAscii c then isAsciiLower c || isAsciiUpper c else charCategory c <= 4

-- | A letter or a number.
isAlphaNum :: Char -> Bool
isAlphaNum c = if isAscii c then isAsciiLower c || isAsciiUpper c || isDigit c else isAlpha c || isNumber c

-- | Groups of Unicode general categories.
isMark, isNumber, isPunctuation, isSymbol, isSeparator, isControl, isPrint :: Char -> Bool
isMark c = categoryBetween 5 7 c
isNumber c = categoryBetween 8 10 c
isPunctuation c = categoryBetween 11 17 c
isSymbol c = categoryBetween 18 21 c
isSeparator c = categoryBetween 22 24 c
isControl c = charCategory c == 25
isPrint c = charCategory c <= 22

-- | The same letter in another case; any other character is unchanged.
toUpper, toLower, toTitle :: Char -> Char
toUpper = charToUpper
toLower = charToLower
toTitle = charToTitle
