-- | The class of values that have a document.
module Text.PrettyPrint.HughesPJClass
  ( Pretty (..), PrettyLevel (..), prettyNormal, prettyShow, prettyParen, module Text.PrettyPrint.HughesPJ
  ) where

import Prelude hiding ((<>))
import Text.PrettyPrint.HughesPJ

-- | How much detail is wanted.
newtype PrettyLevel = PrettyLevel Int
  deriving (Eq, Ord, Show)

-- | The usual amount of detail.
prettyNormal :: PrettyLevel
prettyNormal = PrettyLevel 0

-- | Define 'pPrint' or 'pPrintPrec'.
class Pretty a where
  -- | The document in some detail, in a context of some precedence.
  pPrintPrec :: PrettyLevel -> Rational -> a -> Doc
  pPrintPrec _ _ = pPrint
  -- | The usual document.
  pPrint :: a -> Doc
  pPrint = pPrintPrec prettyNormal 0
  -- | The document of a list.
  pPrintList :: PrettyLevel -> [a] -> Doc
  pPrintList level = brackets . commas . map (whole level)

-- | The usual document, rendered.
prettyShow :: Pretty a => a -> String
prettyShow = render . pPrint

-- | The older name of 'maybeParens'.
prettyParen :: Bool -> Doc -> Doc
prettyParen = maybeParens

whole :: Pretty a => PrettyLevel -> a -> Doc
whole level = pPrintPrec level 0

commas :: [Doc] -> Doc
commas = fsep . punctuate comma

applied :: Pretty a => String -> PrettyLevel -> Rational -> a -> Doc
applied name level precedence field = maybeParens (precedence > 10) (text name <+> pPrintPrec level 11 field)

instance Pretty () where pPrint _ = text "()"
instance Pretty Bool where pPrint = text . show
instance Pretty Ordering where pPrint = text . show
instance Pretty Int where pPrint = int
instance Pretty Integer where pPrint = integer
instance Pretty Float where pPrint = float
instance Pretty Double where pPrint = double

instance Pretty Char where
  pPrint = char
  pPrintList _ = text . show

instance Pretty a => Pretty [a] where
  pPrintPrec level _ = pPrintList level

instance Pretty a => Pretty (Maybe a) where
  pPrintPrec level precedence = maybe (text "Nothing") (applied "Just" level precedence)

instance (Pretty a, Pretty b) => Pretty (Either a b) where
  pPrintPrec level precedence = either (applied "Left" level precedence) (applied "Right" level precedence)

instance (Pretty a, Pretty b) => Pretty (a, b) where
  pPrintPrec level _ (a, b) = parens (commas [whole level a, whole level b])

instance (Pretty a, Pretty b, Pretty c) => Pretty (a, b, c) where
  pPrintPrec level _ (a, b, c) = parens (commas [whole level a, whole level b, whole level c])

instance (Pretty a, Pretty b, Pretty c, Pretty d) => Pretty (a, b, c, d) where
  pPrintPrec level _ (a, b, c, d) = parens (commas [whole level a, whole level b, whole level c, whole level d])
