-- The class of values that have a document, whose type is DOC: plain, or with annotations of any type.

-- | How much detail is wanted.
newtype PrettyLevel = PrettyLevel Int
  deriving (Eq, Ord, Show)

-- | The usual amount of detail.
prettyNormal :: PrettyLevel
prettyNormal = PrettyLevel 0

-- | Define 'pPrint' or 'pPrintPrec'.
class Pretty a where
  -- | The document in some detail, in a context of some precedence.
  pPrintPrec :: PrettyLevel -> Rational -> a -> DOC
  pPrintPrec _ _ = pPrint
  -- | The usual document.
  pPrint :: a -> DOC
  pPrint = pPrintPrec prettyNormal 0
  -- | The document of a list.
  pPrintList :: PrettyLevel -> [a] -> DOC
  pPrintList level = brackets . commas . map (whole level)

-- | The usual document, rendered.
prettyShow :: Pretty a => a -> String
prettyShow = render . pPrint

-- | The older name of 'maybeParens'.
prettyParen :: Bool -> DOC -> DOC
prettyParen = maybeParens

whole :: Pretty a => PrettyLevel -> a -> DOC
whole level = pPrintPrec level 0

commas :: [DOC] -> DOC
commas = fsep . punctuate comma

applied :: Pretty a => String -> PrettyLevel -> Rational -> a -> DOC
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

instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e) => Pretty (a, b, c, d, e) where
  pPrintPrec level _ (a, b, c, d, e) =
    parens (commas [part a, part b, part c, part d, part e])
    where
      part :: Pretty x => x -> DOC
      part = whole level

instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e, Pretty f) => Pretty (a, b, c, d, e, f) where
  pPrintPrec level _ (a, b, c, d, e, f) =
    parens (commas [part a, part b, part c, part d, part e, part f])
    where
      part :: Pretty x => x -> DOC
      part = whole level

instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e, Pretty f, Pretty g)
  => Pretty (a, b, c, d, e, f, g) where
  pPrintPrec level _ (a, b, c, d, e, f, g) =
    parens (commas [part a, part b, part c, part d, part e, part f, part g])
    where
      part :: Pretty x => x -> DOC
      part = whole level

instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e, Pretty f, Pretty g, Pretty h)
  => Pretty (a, b, c, d, e, f, g, h) where
  pPrintPrec level _ (a, b, c, d, e, f, g, h) =
    parens (commas [part a, part b, part c, part d, part e, part f, part g, part h])
    where
      part :: Pretty x => x -> DOC
      part = whole level
