-- | "Text.Parsec.Prim" by its older name, for parsers of lists.
module Text.ParserCombinators.Parsec.Prim
  ( module Text.Parsec.String, State (..), runParser, parse, parseTest
  , (<|>), (<?>), label, labels, try, unexpected, pzero, token, tokenPrim, tokenPrimEx, tokens, many, skipMany
  , getInput, setInput, getPosition, setPosition, getState, setState, updateState, getParserState, setParserState
  ) where

import Text.Parsec.Prim
import Text.Parsec.String

-- | Fails without a message.
pzero :: GenParser t u a
pzero = parserZero
