-- | Reading values, with the helpers of derived instances.
module GHC.Read
  ( Read (..), ReadS, readParen, readListDefault, readListPrecDefault, lex, lexDigits, lexLitChar, readLitChar
  , lexP, expectP, paren, parens, list, choose
  ) where

import Base.Lex
import Base.Read
import Control.Monad (guard, msum)

-- | This very token.
expectP :: Lexeme -> ReadPrec ()
expectP wanted = lexP >>= guard . (== wanted)

-- | Elements in brackets, with commas between them.
list :: ReadPrec a -> ReadPrec [a]
list = readListWith

-- | One of the names, and then the parser that goes with it.
choose :: [(String, ReadPrec a)] -> ReadPrec a
choose cases = msum [expectWord name *> rest | (name, rest) <- cases]
