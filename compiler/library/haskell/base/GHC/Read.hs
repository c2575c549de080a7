-- | Reading values, with the helpers of derived instances.
module GHC.Read
  ( Read (..), ReadS, readParen, readListDefault, readListPrecDefault, lex, lexDigits, lexLitChar, readLitChar
  , lexP, expectP, paren, parens, list, choose, readField, readFieldHash, readSymField, readNumber
  ) where

import Base.Lex
import Base.Read hiding (readField, readNumber)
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

-- | A record's field and its value: one with a plain name, with a name that ends in @#@, and with an operator.
readField, readFieldHash, readSymField :: String -> ReadPrec a -> ReadPrec a
readField name = assigned [Ident name]
readFieldHash name = assigned [Ident name, Symbol "#"]
readSymField name = assigned [Punc "(", Symbol name, Punc ")"]

assigned :: [Lexeme] -> ReadPrec a -> ReadPrec a
assigned name value = mapM_ expectP (name ++ [Punc "="]) *> value

-- | A number that may have a minus sign, given what to make of its token.
readNumber :: Num a => (Lexeme -> ReadPrec a) -> ReadPrec a
readNumber convert = parens $ lexP >>= \token ->
  if token == Symbol "-" then prec 6 (negate <$> (lexP >>= convert)) else convert token
