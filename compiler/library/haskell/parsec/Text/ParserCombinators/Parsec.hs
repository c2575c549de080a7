-- | Monadic parser combinators, by their older names.
module Text.ParserCombinators.Parsec (module Parsers, ParseError, errorPos) where

import Text.Parsec.Error
import Text.Parsec.Pos as Parsers hiding (initialPos, newPos, updatePosChar, updatePosString)
import Text.ParserCombinators.Parsec.Char as Parsers
import Text.ParserCombinators.Parsec.Combinator as Parsers
import Text.ParserCombinators.Parsec.Prim as Parsers
