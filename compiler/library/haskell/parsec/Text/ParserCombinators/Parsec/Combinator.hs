-- | "Text.Parsec.Combinator", by its older name.
module Text.ParserCombinators.Parsec.Combinator (module Text.Parsec.Combinator) where

import Text.Parsec.Combinator hiding (parserTrace, parserTraced)
