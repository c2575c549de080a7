-- | How arrays are shown and read.
module Data.Primitive.Internal.Listed (showsCounted, readCounted) where

import Text.Read

-- | Shows elements as an application of @fromListN@.
showsCounted :: ([a] -> ShowS) -> Int -> [a] -> ShowS
showsCounted list precedence elements =
  showParen (precedence > 10) (showString "fromListN " . shows (length elements) . showChar ' ' . list elements)

-- | Reads a list, alone or after @fromList@ or @fromListN@.
readCounted :: (Int -> [a] -> array) -> ReadPrec [a] -> ReadPrec array
readCounted fromListN list = parens (plain +++ prec 10 (lexP >>= applied))
  where
    plain = (\elements -> fromListN (length elements) elements) <$> list
    applied (Ident "fromList") = plain
    applied (Ident "fromListN") = fromListN <$> step readPrec <*> list
    applied _ = pfail
