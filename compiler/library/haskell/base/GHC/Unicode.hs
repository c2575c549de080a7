-- | The classes and cases of characters.
module GHC.Unicode (module Data.Char) where

import Data.Char hiding
  ( Char, chr, ord, digitToInt, intToDigit, isLetter, isMark, isNumber, isSeparator
  , lexLitChar, readLitChar, showLitChar
  )
