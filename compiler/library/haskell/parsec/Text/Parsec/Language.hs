-- | Descriptions of languages, to start one's own from.
module Text.Parsec.Language
  ( emptyDef, haskellStyle, javaStyle, haskellDef, haskell, mondrianDef, mondrian, LanguageDef, GenLanguageDef
  ) where

import Text.Parsec
import Text.Parsec.Token

-- | A language with no comments and no reserved words.
emptyDef :: LanguageDef u
emptyDef = LanguageDef
  { commentStart = ""
  , commentEnd = ""
  , commentLine = ""
  , nestedComments = True
  , identStart = letter <|> char '_'
  , identLetter = alphaNum <|> oneOf "_'"
  , opStart = symbolic
  , opLetter = symbolic
  , reservedNames = []
  , reservedOpNames = []
  , caseSensitive = True
  }
  where symbolic = oneOf ":!#$%&*+./<=>?@\\^|-~"

-- | The comments and names of Haskell and of Java, and Haskell with its reserved words.
haskellStyle, javaStyle, haskellDef :: LanguageDef u
haskellStyle = emptyDef {commentStart = "{-", commentEnd = "-}", commentLine = "--", identStart = letter}
javaStyle = haskellStyle {commentStart = "/*", commentEnd = "*/", commentLine = "//", caseSensitive = False}
haskellDef = haskellStyle
  { identLetter = identLetter haskellStyle <|> char '#'
  , reservedOpNames = words ":: .. = \\ | <- -> @ ~ =>"
  , reservedNames = words "let in case of if then else data type class default deriving do import infix infixl infixr"
      ++ words "instance module newtype where primitive foreign export _ccall_ _casm_ forall"
  }

-- | The token parsers of Haskell.
haskell :: TokenParser u
haskell = makeTokenParser haskellDef

-- | The language Mondrian, and its token parsers.
mondrianDef :: LanguageDef u
mondrianDef = javaStyle
  {reservedNames = words "case class default extends import in let new of package", caseSensitive = True}

mondrian :: TokenParser u
mondrian = makeTokenParser mondrianDef
