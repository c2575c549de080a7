-- | Characters.
module Data.Char
  ( Char, module Base.Char, chr, intToDigit, isLetter
  , GeneralCategory (..), generalCategory, showLitChar, lexLitChar, readLitChar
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
