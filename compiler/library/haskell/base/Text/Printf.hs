{-# LANGUAGE GADTs #-}

-- | Formatting in the manner of C's @printf@.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, IsChar (..)
    -- * Formatting other types
  , PrintfArg (..), FieldFormatter, FieldFormat (..), FormatAdjustment (..), FormatSign (..), vFmt
  , ModifierParser, FormatParse (..)
  , formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Data.Char
import Data.Int
import Data.List (find, foldl', isPrefixOf)
import Data.Maybe
import Data.Word
import Numeric
import Numeric.Natural
import System.IO

-- | Formats any number of arguments, giving a string or writing to the standard output.
printf :: PrintfType r => String -> r
printf format = collect format []

-- | Formats any number of arguments, writing to a handle.
hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = collectFor handle format []

data Argument = forall a. PrintfArg a => Argument a

-- | What 'printf' can give. The arguments so far are in reverse.
class PrintfType r where
  collect :: String -> [Argument] -> r

instance IsChar c => PrintfType [c] where
  collect format arguments = map fromChar (render format (reverse arguments))

instance a ~ () => PrintfType (IO a) where
  collect = collectFor stdout

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect format arguments x = collect format (Argument x : arguments)

-- | What 'hPrintf' can give.
class HPrintfType r where
  collectFor :: Handle -> String -> [Argument] -> r

instance a ~ () => HPrintfType (IO a) where
  collectFor handle format arguments = hPutStr handle (render format (reverse arguments))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle format arguments x = collectFor handle format (Argument x : arguments)

-- | The elements of strings.
class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar = id
  fromChar = id

-- | Types that can be formatted.
class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser
  parseFormat _ (letter : rest) = FormatParse "" letter rest
  parseFormat _ [] = errorShortFormat

-- | Formats one field.
type FieldFormatter = FieldFormat -> ShowS

-- | Takes the modifiers and the letter from the front of the format.
type ModifierParser = String -> FormatParse

-- | The result of a 'ModifierParser'.
data FormatParse = FormatParse { fpModifiers :: String, fpChar :: Char, fpRest :: String }

-- | Everything from a @%@ to its letter.
data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int
  , fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  , fmtModifiers :: String
  , fmtChar :: Char
  }

-- | The flags @-@ and @0@.
data FormatAdjustment = LeftAdjust | ZeroPad

-- | The flags @+@ and space.
data FormatSign = SignPlus | SignSpace

plainField :: Char -> FieldFormat
plainField = FieldFormat Nothing Nothing Nothing Nothing False ""

render :: String -> [Argument] -> String
render [] arguments = if null arguments then [] else errorShortFormat
render ('%' : '%' : format) arguments = '%' : render format arguments
render ('%' : format) arguments = renderField format arguments
render (c : format) arguments = c : render format arguments

-- | The field after a @%@, and all that follows it.
renderField :: String -> [Argument] -> String
renderField format = amount afterFlags $ \width afterWidth -> case afterWidth of
  '.' : text -> amount text (\precision -> convert width (Just (fromMaybe 0 precision)))
  _ -> convert width Nothing afterWidth
  where
    (flags, afterFlags) = span (`elem` "-+ 0#") format
    firstFlag :: [(Char, meaning)] -> Maybe meaning
    firstFlag meanings = listToMaybe [meaning | (flag, meaning) <- meanings, flag `elem` flags]

    convert _ _ _ [] = errorMissingArgument
    convert width precision text (Argument x : later) = formatArg x field (render (fpRest parsed) later)
      where
        parsed = parseFormat x text
        field = FieldFormat
          { fmtWidth = abs <$> width
          , fmtPrecision = precision
          , fmtAdjust = if any (< 0) width then Just LeftAdjust else firstFlag [('-', LeftAdjust), ('0', ZeroPad)]
          , fmtSign = firstFlag [('+', SignPlus), (' ', SignSpace)]
          , fmtAlternate = '#' `elem` flags
          , fmtModifiers = fpModifiers parsed
          , fmtChar = fpChar parsed
          }

-- | Takes a width or a precision, which is digits or a star that uses an argument, and goes on after it.
amount :: String -> (Maybe Int -> String -> [Argument] -> String) -> [Argument] -> String
amount ('*' : rest) continue arguments = case arguments of
  Argument x : later -> continue (Just (decimal (formatArg x (plainField 'd') ""))) rest later
  [] -> errorMissingArgument
amount format continue arguments = case span isDigit format of
  (digits, rest) -> continue (if null digits then Nothing else Just (decimal digits)) rest arguments

decimal :: String -> Int
decimal ('-' : digits) = negate (decimal digits)
decimal digits = foldl' (\n c -> 10 * n + digitToInt c) 0 digits

-- | Replaces the letter @v@ by a type's usual letter.
vFmt :: Char -> FieldFormat -> FieldFormat
vFmt usual field = if fmtChar field == 'v' then field { fmtChar = usual } else field

-- | Pads a prefix and a body to the width.
pad :: FieldFormat -> String -> String -> ShowS
pad field prefix body = showString $ case fmtAdjust field of
  Just LeftAdjust -> prefix ++ body ++ filling ' '
  Just ZeroPad -> prefix ++ filling '0' ++ body
  Nothing -> filling ' ' ++ prefix ++ body
  where filling = replicate (maybe 0 (subtract (length prefix + length body)) (fmtWidth field))

-- | 'pad' for a number, whose sign goes before any zeros.
padSigned :: FieldFormat -> String -> ShowS
padSigned field ('-' : digits) = pad field "-" digits
padSigned field digits = pad field (maybe "" symbol (fmtSign field)) digits
  where
    symbol SignPlus = "+"
    symbol SignSpace = " "

-- | Formats a string.
formatString :: IsChar a => [a] -> FieldFormatter
formatString text field = case fmtChar (vFmt 's' field) of
  's' -> pad field "" (map toChar (maybe id take (fmtPrecision field) text))
  letter -> errorBadFormat letter

-- | Formats a character.
formatChar :: Char -> FieldFormatter
formatChar c = formatWhole (Just 0) (toInteger (ord c)) . vFmt 'c'

-- | Formats a bounded whole number.
formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n = formatWhole (Just (-2 * lowest)) (toInteger n) . vFmt (if lowest == 0 then 'u' else 'd')
  where lowest = toInteger (minBound `asTypeOf` n)

-- | Formats an 'Integer'.
formatInteger :: Integer -> FieldFormatter
formatInteger = formatWhole Nothing

-- | Formats a whole number, given what to add to a negative one to read it as unsigned.
formatWhole :: Maybe Integer -> Integer -> FieldFormatter
formatWhole typeModulus n original = case fmtChar field of
  letter | letter `elem` "di" -> padSigned field (['-' | n < 0] ++ digits 10 (abs n))
  'u' -> unsigned "" 10 id
  'o' -> unsigned "0" 8 id
  'b' -> unsigned "0b" 2 id
  'x' -> unsigned "0x" 16 id
  'X' -> unsigned "0X" 16 (map toUpper)
  'c' | n < 0 || n > 0x10ffff || isJust precision || fmtModifiers field /= "" -> perror "illegal char conversion"
      | otherwise -> pad field "" [chr (fromInteger n)]
  letter -> errorBadFormat letter
  where
    precision = fmtPrecision original
    field = vFmt 'd' $ case fmtAdjust original of
      Just ZeroPad | isJust precision -> original { fmtAdjust = Nothing }
      _ -> original
    modulus = maybe typeModulus (Just . (2 ^)) (lookup (fmtModifiers field) sizeModifiers)
    unsigned prefix base recase
      | n >= 0 = inBase n
      | Just wrap <- modulus, n + wrap >= 0 = inBase (n + wrap)
      | otherwise = errorBadArgument
      where
        inBase value = let body = recase (digits base value) in pad field (if marked body then prefix else "") body
        marked body = fmtAlternate field && n /= 0 && not (base == 8 && take 1 body == "0")
    digits base value = replicate (fromMaybe 0 precision - length shown) '0' ++ shown
      where
        shown
          | value == 0 && precision == Just 0 = ""
          | base == 10 = show value
          | otherwise = showIntAtBase base intToDigit value ""

-- | The modifiers of whole numbers, longer before shorter, and their widths in bits.
sizeModifiers :: [(String, Int)]
sizeModifiers = [("hh", 8), ("h", 16), ("ll", 64), ("l", 32), ("L", 64)]

parseSized :: a -> ModifierParser
parseSized _ format = case drop (length name) format of
  letter : rest -> FormatParse name letter rest
  [] -> errorShortFormat
  where name = fromMaybe "" (find (`isPrefixOf` format) (map fst sizeModifiers))

-- | Formats a floating-point number.
formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x field = padSigned field (recase (style (fmtPrecision field) x ""))
  where
    letter = fmtChar (vFmt 'g' field)
    recase = if isUpper letter then map toUpper else id
    style = case toLower letter of
      'e' -> showEFloat
      'f' -> if fmtAlternate field then showFFloatAlt else showFFloat
      'g' -> if fmtAlternate field then showGFloatAlt else showGFloat
      _ -> errorBadFormat letter

instance IsChar a => PrintfArg [a] where formatArg = formatString
instance PrintfArg Float where formatArg = formatRealFloat
instance PrintfArg Double where formatArg = formatRealFloat
instance PrintfArg Char where { formatArg = formatChar; parseFormat = parseSized }
instance PrintfArg Integer where { formatArg = formatInteger; parseFormat = parseSized }
instance PrintfArg Natural where { formatArg = formatInteger . toInteger; parseFormat = parseSized }
instance PrintfArg Int where { formatArg = formatInt; parseFormat = parseSized }
instance PrintfArg Int8 where { formatArg = formatInt; parseFormat = parseSized }
instance PrintfArg Int16 where { formatArg = formatInt; parseFormat = parseSized }
instance PrintfArg Int32 where { formatArg = formatInt; parseFormat = parseSized }
instance PrintfArg Int64 where { formatArg = formatInt; parseFormat = parseSized }
instance PrintfArg Word where { formatArg = formatInt; parseFormat = parseSized }
instance PrintfArg Word8 where { formatArg = formatInt; parseFormat = parseSized }
instance PrintfArg Word16 where { formatArg = formatInt; parseFormat = parseSized }
instance PrintfArg Word32 where { formatArg = formatInt; parseFormat = parseSized }
instance PrintfArg Word64 where { formatArg = formatInt; parseFormat = parseSized }

-- | Fails with a message from @printf@.
perror :: String -> a
perror message = error ("printf: " ++ message)

-- | The failure for a letter that does not suit its argument.
errorBadFormat :: Char -> a
errorBadFormat letter = perror ("bad formatting char " ++ show letter)

-- | The failures for too many arguments, too few, and one that cannot be shown as asked.
errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"
