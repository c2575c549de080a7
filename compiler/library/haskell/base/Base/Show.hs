{-# LANGUAGE NoImplicitPrelude #-}

-- | Values as text.
module Base.Show
  ( Show (..), ShowS, shows, showChar, showString, showParen, showListWith, showsUnaryWith
  , showLitChar, controlNames, intToDigit
    -- * For derived instances
  , showApplied, showInfix, showRecord, showTuple
  ) where

import Base.Core
import Base.List
import Base.Num
import Base.Primitive

-- | A function that puts some text in front of a string.
type ShowS = String -> String

-- | Types whose values can be written as Haskell. Define 'showsPrec' or 'show'.
class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ x rest = show x ++ rest
  show x = showsPrec 0 x []
  showList xs rest = showListWith shows xs rest

-- | 'showsPrec' at the lowest precedence.
shows :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest

-- | Puts a character in front.
showChar :: Char -> ShowS
showChar = (:)

-- | Puts a string in front.
showString :: String -> ShowS
showString text rest = text ++ rest

-- | Adds parentheses, if the condition holds.
showParen :: Bool -> ShowS -> ShowS
showParen needed inner rest = if needed then '(' : inner (')' : rest) else inner rest

-- | Shows a list in brackets, given how to show an element.
showListWith :: (a -> ShowS) -> [a] -> ShowS
{-# NOINLINE showListWith #-}
showListWith _ [] rest = '[' : ']' : rest
showListWith one (first : others) rest = '[' : one first (go others)
  where
    go [] = ']' : rest
    go (x : xs) = ',' : one x (go xs)

-- | Shows a constructor with one field.
showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith field name precedence x = showApplied precedence name [field 11 x]

instance Show Int where
  showsPrec precedence n rest = showsPrec precedence (intToInteger n) rest

instance Show Integer where
  showsPrec precedence n rest
    | precedence > 6 && n < 0 = '(' : stringUnpack (integerShow n) (')' : rest)
    | otherwise = stringUnpack (integerShow n) rest

instance Show Char where
  showsPrec _ '\'' rest = "'\\''" ++ rest
  showsPrec _ c rest = '\'' : showLitChar c ('\'' : rest)
  showList text rest = '"' : go text
    where
      go [] = '"' : rest
      go ('"' : others) = '\\' : '"' : go others
      go (c : others) = showLitChar c (go others)

-- | Shows a character as it is written in a literal, with only printable ASCII.
showLitChar :: Char -> ShowS
showLitChar c rest = if c >= ' ' && c < '\DEL' && c /= '\\' then c : rest else '\\' : showEscape c rest

showEscape :: Char -> ShowS
{-# NOINLINE showEscape #-}
showEscape c rest
  | c > '\DEL' = shows code (apartFrom (\next -> next >= '0' && next <= '9'))
  | c == '\DEL' = "DEL" ++ rest
  | c == '\\' = c : rest
  | c >= '\a' && c <= '\r' = "abtnvfr" !! (code - 7) : rest
  | c == '\SO' = "SO" ++ apartFrom (== 'H')
  | otherwise = controlNames !! code ++ rest
  where
    code = charToInt c
    apartFrom continuesEscape = case rest of
      next : _ | continuesEscape next -> '\\' : '&' : rest
      _ -> rest

-- | The names of the characters up to the space.
controlNames :: [String]
controlNames =
  [ "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI"
  , "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US", "SP"
  ]

-- | The hexadecimal digit with this value.
intToDigit :: Int -> Char
intToDigit n
  | n >= 0 && n < 10 = intToChar (charToInt '0' + n)
  | n >= 10 && n < 16 = intToChar (charToInt 'a' + n - 10)
  | otherwise = error ("Char.intToDigit: not a digit " ++ show n)

instance Show () where
  show () = "()"

instance Show Bool where
  show False = "False"
  show True = "True"

instance Show Ordering where
  show LT = "LT"
  show EQ = "EQ"
  show GT = "GT"

instance Show a => Show [a] where
  showsPrec _ xs rest = showList xs rest

instance Show a => Show (Maybe a) where
  showsPrec _ Nothing = showString "Nothing"
  showsPrec precedence (Just x) = showsUnaryWith showsPrec "Just" precedence x

instance (Show a, Show b) => Show (Either a b) where
  showsPrec precedence (Left x) = showsUnaryWith showsPrec "Left" precedence x
  showsPrec precedence (Right y) = showsUnaryWith showsPrec "Right" precedence y

-- | A constructor and its fields, in a context of this precedence.
showApplied :: Int -> String -> [ShowS] -> ShowS
{-# NOINLINE showApplied #-}
showApplied precedence name fields = showParen (precedence > 10) (\rest -> name ++ eachAfter ' ' fields rest)

-- | A constructor between its fields, given the context's precedence and its own.
showInfix :: Int -> Int -> String -> ShowS -> ShowS -> ShowS
{-# NOINLINE showInfix #-}
showInfix precedence level name left right =
  showParen (precedence > level) (left . eachAfter ' ' [showString name, right])

-- | A constructor and its labelled fields.
showRecord :: Int -> String -> [(String, ShowS)] -> ShowS
{-# NOINLINE showRecord #-}
showRecord precedence name fields = showParen (precedence > 10) (\rest -> name ++ ' ' : '{' : go fields ('}' : rest))
  where
    go [] rest = rest
    go ((label, value) : others) rest =
      label ++ ' ' : '=' : ' ' : value (if null others then rest else ',' : ' ' : go others rest)

-- | The components of a tuple.
showTuple :: [ShowS] -> ShowS
{-# NOINLINE showTuple #-}
showTuple [] rest = '(' : ')' : rest
showTuple (first : others) rest = '(' : first (eachAfter ',' others (')' : rest))

eachAfter :: Char -> [ShowS] -> ShowS
eachAfter separator parts rest = foldr (\part after -> separator : part after) rest parts
