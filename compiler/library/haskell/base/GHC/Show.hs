-- | Showing values, with the helpers of derived instances.
module GHC.Show
  ( Show (..), ShowS, shows, showChar, showString, showParen, showLitChar, showLitString, intToDigit
  , showList__, showSpace, showCommaSpace, appPrec, appPrec1
  , showSignedInt, asciiTab, protectEsc, showMultiLineString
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

showSignedInt :: Int -> Int -> ShowS
showSignedInt = showsPrec

-- | The names of the characters up to the space.
asciiTab :: [String]
asciiTab = words "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI"
  ++ words "DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"

-- | Puts @\\&@ after an escape if what follows would continue it.
protectEsc :: (Char -> Bool) -> ShowS -> ShowS
protectEsc continues escape rest = escape (if any continues (take 1 rest) then "\\&" ++ rest else rest)

-- | A string literal, broken by a gap after each newline.
showMultiLineString :: String -> [String]
showMultiLineString = from '"'
  where
    from opening text = case break (== '\n') text of
      (line, _ : rest@(_ : _)) -> (opening : showLitString line "\\n\\") : from '\\' rest
      _ -> [opening : showLitString text "\""]
