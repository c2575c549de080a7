-- | The combinators of "Text.PrettyPrint.HughesPJ", for documents whose parts may carry annotations.
--
-- Every layout has a document's pieces in the same order. So it is a plain one with marks of no width where each
-- annotation starts and ends, and beside that the list of the annotations. The marks are two of the characters that
-- Unicode sets aside for a program's own use.
module Text.PrettyPrint.Annotated.HughesPJ
  ( module Text.PrettyPrint.Annotated.HughesPJ, Doc, Style (..), style, Mode (..), TextDetails (..)
  ) where

import Control.DeepSeq
import Data.String
import Prelude hiding ((<>))
import qualified Prelude
import Text.PrettyPrint.HughesPJ (Mode (..), Style (..), TextDetails (..), style)
import qualified Text.PrettyPrint.HughesPJ as Plain
import Text.PrettyPrint.Internal.Marked

infixl 6 <>, <+>
infixl 5 $$, $+$

instance Semigroup (Doc a) where (<>) = (<>)
instance Monoid (Doc a) where mempty = empty
instance IsString (Doc a) where fromString = text
instance Show (Doc a) where show = render
instance Eq (Doc a) where first == second = render first == render second
instance NFData a => NFData (Doc a) where rnf doc = rnf (render doc, annotations doc)

annotate :: a -> Doc a -> Doc a
annotate note (Doc inside later) = Doc (mark opening Plain.<> inside Plain.<> mark closing) ((note :) . later)

isEmpty :: Doc a -> Bool
isEmpty = Plain.isEmpty . marked

empty, semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace :: Doc a
empty = plain Plain.empty
semi = plain Plain.semi
comma = plain Plain.comma
colon = plain Plain.colon
space = plain Plain.space
equals = plain Plain.equals
lparen = plain Plain.lparen
rparen = plain Plain.rparen
lbrack = plain Plain.lbrack
rbrack = plain Plain.rbrack
lbrace = plain Plain.lbrace
rbrace = plain Plain.rbrace

text, ptext, zeroWidthText :: String -> Doc a
text = plain . Plain.text
ptext = plain . Plain.ptext
zeroWidthText = plain . Plain.zeroWidthText

char :: Char -> Doc a
char = plain . Plain.char

int :: Int -> Doc a
int = plain . Plain.int

integer :: Integer -> Doc a
integer = plain . Plain.integer

float :: Float -> Doc a
float = plain . Plain.float

double :: Double -> Doc a
double = plain . Plain.double

rational :: Rational -> Doc a
rational = plain . Plain.rational

sizedText :: Int -> String -> Doc a
sizedText width = plain . Plain.sizedText width

parens, brackets, braces, quotes, doubleQuotes :: Doc a -> Doc a
parens = changed Plain.parens
brackets = changed Plain.brackets
braces = changed Plain.braces
quotes = changed Plain.quotes
doubleQuotes = changed Plain.doubleQuotes

maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes :: Bool -> Doc a -> Doc a
maybeParens = changed . Plain.maybeParens
maybeBrackets = changed . Plain.maybeBrackets
maybeBraces = changed . Plain.maybeBraces
maybeQuotes = changed . Plain.maybeQuotes
maybeDoubleQuotes = changed . Plain.maybeDoubleQuotes

nest :: Int -> Doc a -> Doc a
nest = changed . Plain.nest

(<>), (<+>), ($$), ($+$) :: Doc a -> Doc a -> Doc a
(<>) = paired (Plain.<>)
(<+>) = paired (Plain.<+>)
($$) = paired (Plain.$$)
($+$) = paired (Plain.$+$)

hcat, hsep, vcat, sep, cat, fsep, fcat :: [Doc a] -> Doc a
hcat = listed Plain.hcat
hsep = listed Plain.hsep
vcat = listed Plain.vcat
sep = listed Plain.sep
cat = listed Plain.cat
fsep = listed Plain.fsep
fcat = listed Plain.fcat

hang :: Doc a -> Int -> Doc a -> Doc a
hang heading amount = paired (`Plain.hang` amount) heading

punctuate :: Doc a -> [Doc a] -> [Doc a]
punctuate separator (doc : rest@(_ : _)) = (doc <> separator) : punctuate separator rest
punctuate _ docs = docs

-- * Rendering

-- | Where an annotation starts, a piece of text with its width, or where an annotation ends.
data AnnotDetails a = AnnotStart | NoAnnot !TextDetails !Int | AnnotEnd a
  deriving (Eq, Show, Functor)

-- | The characters that an annotation covers.
data Span a = Span { spanStart, spanLength :: !Int, spanAnnotation :: a }
  deriving (Eq, Show, Functor)

render :: Doc a -> String
render = renderStyle style

renderStyle :: Style -> Doc a -> String
renderStyle (Style how width ribbons) = fullRender how width ribbons ((++) . characters) ""

fullRender :: Mode -> Int -> Float -> (TextDetails -> r -> r) -> r -> Doc a -> r
fullRender how width ribbons emit end =
  foldr (\event rest -> case event of { Piece details -> emit details rest; _ -> rest }) end . events how width ribbons

fullRenderAnn :: Mode -> Int -> Float -> (AnnotDetails a -> r -> r) -> r -> Doc a -> r
fullRenderAnn how width ribbons emit end = foldr (emit . detailed) end . events how width ribbons
  where
    detailed (Opening _) = AnnotStart
    detailed (Piece details) = NoAnnot details (length (characters details))
    detailed (Closing note) = AnnotEnd note

-- | The text, and its annotations in the order in which they start.
renderSpans :: Doc a -> (String, [Span a])
renderSpans doc = (render doc, snd (foldr visit ([], []) (zip offsets happenings)))
  where
    happenings = usualEvents doc
    offsets = scanl (\at event -> case event of { Piece p -> at + length (characters p); _ -> at }) 0 happenings
    visit (at, Closing _) (ends, spans) = (at : ends, spans)
    visit (at, Opening note) (end : ends, spans) = (ends, Span at (end - at) note : spans)
    visit _ unchanged = unchanged

-- | The text, with what two functions make of each annotation before and after its part.
renderDecorated :: (a -> String) -> (a -> String) -> Doc a -> String
renderDecorated before after = concatMap (eventWith before after id) . usualEvents

-- | The same as actions, with one for each piece and one for the end.
renderDecoratedM :: Monad m => (a -> m r) -> (a -> m r) -> (String -> m r) -> m r -> Doc a -> m r
renderDecoratedM before after write end = foldr ((>>) . eventWith before after write) end . usualEvents
