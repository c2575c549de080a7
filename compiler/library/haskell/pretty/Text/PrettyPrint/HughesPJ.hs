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

-- | A set of layouts of one text. Joins are kept as they were written, so that chains nest to the right
-- before they are carried out, which keeps the time linear.
data Doc = Laid Layouts | Beside Doc !Bool Doc | Above Doc !Bool Doc

layouts :: Doc -> Layouts
layouts (Laid laid) = laid
layouts (Beside left spaced right) = row left spaced (layouts right)
  where
    row (Beside first same second) gap rest | same == gap = row first same (row second gap rest)
    row doc gap rest = beside gap (layouts doc) rest
layouts (Above upper overlap lower) = column upper overlap (layouts lower)
  where
    column (Above first inner second) outer rest = column first inner (column second outer rest)
    column doc outer rest = above outer (layouts doc) 0 rest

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

instance NFData Doc where
  rnf = rnf . render

-- | Whether the document is 'empty'.
isEmpty :: Doc -> Bool
isEmpty (Laid End) = True
isEmpty _ = False

-- | The document with no lines, which every combinator ignores.
empty :: Doc
empty = Laid End

-- | One character.
char :: Char -> Doc
char c = Laid (Piece (Chr c) 1 End)

-- | A string without newlines, as wide as it is long or (for markup) of no width.
text, ptext, zeroWidthText :: String -> Doc
text string = sizedText (length string) string
ptext string = Laid (Piece (PStr string) (length string) End)
zeroWidthText = sizedText 0

-- | A string of this width.
sizedText :: Int -> String -> Doc
sizedText width string = Laid (Piece (Str string) width End)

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
(<>) = joined Beside False
(<+>) = joined Beside True
($$) = joined Above True
($+$) = joined Above False

joined :: (Doc -> Bool -> Doc -> Doc) -> Bool -> Doc -> Doc -> Doc
joined join flag first second
  | isEmpty first = second
  | isEmpty second = first
  | otherwise = join first flag second

-- | '<>', '<+>' and '$$' for lists, which may be infinite.
hcat, hsep, vcat :: [Doc] -> Doc
hcat = Laid . foldr (beside False . layouts) End
hsep = Laid . foldr (beside True . layouts) End
vcat = Laid . foldr (\upper -> above True (layouts upper) 0) End

-- | 'hsep' or 'hcat' if that fits, and else 'vcat'; and the same filling each line like a paragraph.
sep, cat, fsep, fcat :: [Doc] -> Doc
sep = Laid . separate True . map layouts
cat = Laid . separate False . map layouts
fsep = Laid . fill True . map layouts
fcat = Laid . fill False . map layouts

-- | Indents a document.
nest :: Int -> Doc -> Doc
nest amount = Laid . indent amount . layouts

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
fullRender how width ribbons emit end doc = startLine 0 $ case how of
  PageMode -> best width ribbon (layouts doc)
  ZigZagMode -> best maxBound ribbon (layouts doc)
  LeftMode -> squeezed False (layouts doc)
  OneLineMode -> squeezed True (layouts doc)
  where
    ribbon = round (fromIntegral width / ribbons)
    startLine !margin laid = case laid of
      Indent amount rest -> startLine (margin + amount) rest
      Piece {} | how `elem` [PageMode, ZigZagMode] -> emit (Str (replicate margin ' ')) (inLine margin laid)
      _ -> inLine margin laid
    inLine !margin laid = case laid of
      Piece details size rest -> emit details (inLine (margin + size) rest)
      Break rest -> emit (Chr (if how == OneLineMode then ' ' else '\n')) (startLine margin rest)
      Indent _ rest -> inLine margin rest
      _ -> end
