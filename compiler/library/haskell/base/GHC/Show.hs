-- | Showing values, with the helpers of derived instances.
module GHC.Show
  ( Show (..), ShowS, shows, showChar, showString, showParen, showLitChar, showLitString, intToDigit
  , showList__, showSpace, showCommaSpace, appPrec, appPrec1
  ) where

import Base.Show

-- | The characters of a string as they stand between its quotes.
showLitString :: String -> ShowS
showLitString text rest = foldr (\c -> if c == '"' then showString "\\\"" else showLitChar c) rest text

-- | A list in brackets, given how to show an element.
showList__ :: (a -> ShowS) -> [a] -> ShowS
showList__ = showListWith

-- | The separators of arguments and of a record's fields.
showSpace, showCommaSpace :: ShowS
showSpace = showChar ' '
showCommaSpace = showString ", "

-- | The precedence of an application, and of its arguments.
appPrec, appPrec1 :: Int
appPrec = 10
appPrec1 = 11
