-- | Pretty-printing combinators, with the interface of Hughes and Peyton Jones.
module Text.PrettyPrint.HughesPJ
  ( Doc, isEmpty
    -- * Simple documents
  , empty, char, text, ptext, sizedText, zeroWidthText, int, integer, float, double, rational
  , semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace
    -- * Wrapping
  , parens, brackets, braces, quotes, doubleQuotes
  , maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes
    -- * Combining
  , (<>), (<+>), hcat, hsep, ($$), ($+$), vcat, sep, cat, fsep, fcat, nest, hang, punctuate
    -- * Rendering
  , render, renderStyle, fullRender, Style (..), style, Mode (..), TextDetails (..)
  ) where

import Control.DeepSeq
import Data.String
import Prelude hiding ((<>))
import qualified Prelude
import Text.PrettyPrint.Internal.Layout

infixl 6 <>, <+>
infixl 5 $$, $+$

instance Semigroup Doc where
  (<>) = (<>)

instance Monoid Doc where
  mempty = empty

instance IsString Doc where
  fromString = text

instance Show Doc where
  showsPrec _ doc rest = renderOnto style rest doc

instance Eq Doc where
  first == second = render first == render second

instance NFData TextDetails where
  rnf = rnf . show

instance NFData Doc where
  rnf = rnf . render

-- | Whether the document is 'empty'.
isEmpty :: Doc -> Bool
isEmpty Empty = True
isEmpty _ = False

-- | The document with no lines, which every combinator ignores.
empty :: Doc
empty = Empty

-- | One character.
char :: Char -> Doc
char c = piece 1 (Chr c)

-- | A string without newlines, as wide as it is long or (for markup) of no width.
text, ptext, zeroWidthText :: String -> Doc
text string = sizedText (length string) string
ptext string = piece (length string) (PStr string)
zeroWidthText = sizedText 0

-- | A string of this width.
sizedText :: Int -> String -> Doc
sizedText width string = piece width (Str string)

-- | An 'Int' as 'show' gives it.
int :: Int -> Doc
int = text . show

-- | An 'Integer' as 'show' gives it.
integer :: Integer -> Doc
integer = text . show

-- | A 'Float' as 'show' gives it.
float :: Float -> Doc
float = text . show

-- | A 'Double' as 'show' gives it.
double :: Double -> Doc
double = text . show

-- | A 'Rational' as 'show' gives it.
rational :: Rational -> Doc
rational = text . show

-- | Punctuation.
semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace :: Doc
semi = char ';'
comma = char ','
colon = char ':'
space = char ' '
equals = char '='
lparen = char '('
rparen = char ')'
lbrack = char '['
rbrack = char ']'
lbrace = char '{'
rbrace = char '}'

-- | Puts a pair of marks around a document.
parens, brackets, braces, quotes, doubleQuotes :: Doc -> Doc
parens doc = lparen <> doc <> rparen
brackets doc = lbrack <> doc <> rbrack
braces doc = lbrace <> doc <> rbrace
quotes doc = char '\'' <> doc <> char '\''
doubleQuotes doc = char '"' <> doc <> char '"'

-- | Puts a pair of marks around a document, if asked.
maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes :: Bool -> Doc -> Doc
maybeParens = optionally parens
maybeBrackets = optionally brackets
maybeBraces = optionally braces
maybeQuotes = optionally quotes
maybeDoubleQuotes = optionally doubleQuotes

optionally :: (Doc -> Doc) -> Bool -> Doc -> Doc
optionally wrap wanted = if wanted then wrap else id

-- | Side by side, without and with a space; one above the other, overlapping if there is room, and never.
(<>), (<+>), ($$), ($+$) :: Doc -> Doc -> Doc
first <> second = joined (beside False) [first, second]
first <+> second = joined (beside True) [first, second]
first $$ second = joined (below True) [first, second]
first $+$ second = joined (below False) [first, second]

-- | '<>', '<+>' and '$$' for lists, which may be infinite.
hcat, hsep, vcat :: [Doc] -> Doc
hcat = joined (beside False)
hsep = joined (beside True)
vcat = joined (below True)

-- | 'hsep' or 'hcat' if that fits, and else 'vcat'; and the same filling each line like a paragraph.
sep, cat, fsep, fcat :: [Doc] -> Doc
sep = rowOrColumn True
cat = rowOrColumn False
fsep = paragraph True
fcat = paragraph False

-- | Indents a document.
nest :: Int -> Doc -> Doc
nest _ Empty = Empty
nest amount (Filled (Block indent layout)) = Filled (Block (indent + amount) layout)

-- | A heading, with a body beside it or else indented below it.
hang :: Doc -> Int -> Doc -> Doc
hang heading amount body = sep [heading, nest amount body]

-- | Puts a mark after each document but the last.
punctuate :: Doc -> [Doc] -> [Doc]
punctuate mark (doc : rest@(_ : _)) = (doc <> mark) : punctuate mark rest
punctuate _ docs = docs

-- | How to render a document.
data Style = Style {mode :: Mode, lineLength :: Int, ribbonsPerLine :: Float}
  deriving (Eq, Show)

-- | Within the line length; on lines of any length, with or without indentation; or on one line.
data Mode = PageMode | ZigZagMode | LeftMode | OneLineMode
  deriving (Eq, Show)

-- | Lines of 100 characters, two thirds of which may be text.
style :: Style
style = Style PageMode 100 1.5

-- | The best layout in the default 'style'.
render :: Doc -> String
render = renderStyle style

-- | The best layout in a style.
renderStyle :: Style -> Doc -> String
renderStyle chosen = renderOnto chosen ""

renderOnto :: Style -> String -> Doc -> String
renderOnto (Style how width ribbons) = fullRender how width ribbons emit
  where
    emit (Chr c) = (c :)
    emit (Str string) = (string ++)
    emit (PStr string) = (string ++)

-- | Folds the pieces of the best layout, given the mode, the line length and the ribbons for each line.
fullRender :: Mode -> Int -> Float -> (TextDetails -> a -> a) -> a -> Doc -> a
fullRender how width ribbons emit end doc = from 0 (typeset policy doc)
  where
    ribbon = round (fromIntegral width / ribbons)
    policy = case how of
      PageMode -> Within width ribbon
      ZigZagMode -> Within maxBound ribbon
      LeftMode -> Within maxBound maxBound
      OneLineMode -> Narrowest

    -- The shift is how far zigzags have moved the text to the right.
    from !shift output = case output of
      Put _ details rest -> emit details (from shift rest)
      NewLine rest -> emit (Chr (if how == OneLineMode then ' ' else '\n')) (from shift rest)
      Margin margin rest
        | how == ZigZagMode && margin + shift >= gap -> zigzag '/' (indented margin (shift - jump) rest)
        | how == ZigZagMode && margin + shift < 0 -> zigzag '\\' (indented margin (shift + jump) rest)
        | how == ZigZagMode || how == PageMode -> indented margin shift rest
        | otherwise -> from shift rest
      _ -> end
    indented margin shift rest = emit (Str (replicate (margin + shift) ' ')) (from shift rest)
    gap = width - ribbon
    jump = gap `quot` 2
    zigzag slash = emit (Chr '\n') . emit (Str (replicate jump slash)) . emit (Chr '\n')
