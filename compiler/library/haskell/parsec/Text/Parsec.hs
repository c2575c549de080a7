-- | Monadic parser combinators.
module Text.Parsec
  ( module Parsers
  , ParseError, errorPos
  , SourcePos, SourceName, Line, Column, sourceName, sourceLine, sourceColumn
  , setSourceName, setSourceLine, setSourceColumn, incSourceLine, incSourceColumn
  ) where

import Text.Parsec.Char as Parsers
import Text.Parsec.Combinator as Parsers
import Text.Parsec.Error
import Text.Parsec.Pos
import Text.Parsec.Prim as Parsers
