-- | Characters.
module Data.Char
  ( Char, module Base.Char, chr, intToDigit, isLetter
  , GeneralCategory (..), generalCategory, showLitChar, lexLitChar, readLitChar, isLowerCase, isUpperCase
  ) where

import Base.Char
import Base.Ix
import Base.Lex (lexLitChar, readLitChar)
import Base.Primitive (charCategory)
import Base.Show (intToDigit, showLitChar)

-- | The character with this code point.
chr :: Int -> Char
chr = toEnum

-- | The same as 'isAlpha'.
isLetter :: Char -> Bool
isLetter = isAlpha

-- | Unicode's classes of characters.
data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Enum, Bounded, Ix, Read, Show)

-- | The class of a character.
generalCategory :: Char -> GeneralCategory
generalCategory c = toEnum (charCategory c)

-- | Unicode's properties Lowercase and Uppercase: the letters, and some other characters that have a case.
isLowerCase, isUpperCase :: Char -> Bool
isLowerCase c = generalCategory c == LowercaseLetter || any (`inRange` c) others
  where
    others =
      [ ('\xaa', '\xaa'), ('\xba', '\xba'), ('\x2b0', '\x2b8'), ('\x2c0', '\x2c1'), ('\x2e0', '\x2e4'), ('\x345', '\x345')
      , ('\x37a', '\x37a'), ('\x1d2c', '\x1d6a'), ('\x1d78', '\x1d78'), ('\x1d9b', '\x1dbf'), ('\x2071', '\x2071')
      , ('\x207f', '\x207f'), ('\x2090', '\x209c'), ('\x2170', '\x217f'), ('\x24d0', '\x24e9'), ('\x2c7c', '\x2c7d')
      , ('\xa69c', '\xa69d'), ('\xa770', '\xa770'), ('\xa7f8', '\xa7f9'), ('\xab5c', '\xab5f')
      ]
isUpperCase c = generalCategory c == UppercaseLetter || any (`inRange` c) others
  where
    others =
      [ ('\x2160', '\x216f'), ('\x24b6', '\x24cf'), ('\x1f130', '\x1f149'), ('\x1f150', '\x1f169')
      , ('\x1f170', '\x1f189')
      ]
