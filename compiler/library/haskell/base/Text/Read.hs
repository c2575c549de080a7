-- | Values from text.
module Text.Read
  ( Read (..), ReadS, reads, read, readParen, lex, readEither, readMaybe
  , Lexeme (..), lexP, parens, readListDefault, readListPrecDefault
  , module Text.ParserCombinators.ReadPrec
  ) where

import Base.Lex
import Base.Read
import Text.ParserCombinators.ReadPrec
