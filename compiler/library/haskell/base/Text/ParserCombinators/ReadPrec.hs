-- | Parsers that know the precedence of their context.
module Text.ParserCombinators.ReadPrec
  ( ReadPrec, Prec, minPrec, lift, prec, step, reset, get, look, (+++), (<++), pfail, choice
  , readPrec_to_P, readP_to_Prec, readPrec_to_S, readS_to_Prec
  ) where

import Base.Core (Alternative (..))
import Base.Read
import Text.ParserCombinators.ReadP (ReadP, readP_to_S, readS_to_P)

-- | A precedence.
type Prec = Int

-- | The lowest precedence.
minPrec :: Prec
minPrec = 0

-- | A parser that ignores the precedence.
lift :: ReadP a -> ReadPrec a
lift = anyPrecedence . readP_to_S

-- | The next character.
get :: ReadPrec Char
get = anyPrecedence (\text -> [(c, rest) | c : rest <- [text]])

-- | The rest of the input, which stays to be read.
look :: ReadPrec String
look = anyPrecedence (\text -> [(text, text)])

-- | Either parser.
(+++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
(+++) = (<|>)

-- | The second parser only if the first has no result.
(<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec first <++ ReadPrec second = ReadPrec $ \precedence text -> case first precedence text of
  [] -> second precedence text
  results -> results

-- | No result.
pfail :: ReadPrec a
pfail = empty

-- | Any of the parsers.
choice :: [ReadPrec a] -> ReadPrec a
choice = foldr (+++) pfail

-- | The 'ReadP' parser at a precedence.
readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P parser = readS_to_P . runReadPrec parser

-- | From a 'ReadP' parser for each precedence.
readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec parser = ReadPrec (readP_to_S . parser)

-- | The 'ReadS' parser at a precedence.
readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S = runReadPrec

-- | From a 'ReadS' parser for each precedence.
readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec = ReadPrec
