-- | Monadic parser combinators, by their older names.
module Text.ParserCombinators.Parsec (module Parsers, CharParser, pzero) where

import Text.Parsec as Parsers hiding
  (Parsec, ParsecT, Stream (..), crlf, endOfLine, modifyState, parserFail, parserZero, putState, runP, runPT, runParserT)
import Text.Parsec.Prim (parserZero)
import Text.Parsec.String as Parsers

-- | A parser of a string, with a state @u@.
type CharParser u = GenParser Char u

-- | Fails without a message.
pzero :: GenParser t u a
pzero = parserZero
