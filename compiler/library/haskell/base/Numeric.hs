-- | Showing and reading numbers in other forms than 'show' and 'read' use.
module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct, showBin
  , showFloat, showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showHFloat, floatToDigits
  , readSigned, readInt, readDec, readBin, readOct, readHex, readFloat, lexDigits, fromRat, Floating (..)
  ) where

import Base.Char
import Base.Float (Floating (..))
import Base.Lex
import Base.Real (showSigned)
import Base.Show (intToDigit)
import Base.ShowFloat

-- | Shows a number that is not negative in a base, given a character for each digit.
showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit number
  | base <= 1 = error ("Numeric.showIntAtBase: applied to unsupported base " ++ show base)
  | number < 0 = error ("Numeric.showIntAtBase: applied to negative number " ++ show number)
  | otherwise = go number
  where
    go n rest = case quotRem n base of
      (high, low) -> let !c = digit (fromIntegral low) in if high == 0 then c : rest else go high (c : rest)

-- | Shows a number that is not negative in base 10.
showInt :: Integral a => a -> ShowS
showInt n = if n < 0 then error "Numeric.showInt: can't show negative numbers" else shows (toInteger n)

-- | Shows a number that is not negative in base 16, 8 or 2.
showHex, showOct, showBin :: (Integral a, Show a) => a -> ShowS
showHex = showIntAtBase 16 intToDigit
showOct = showIntAtBase 8 intToDigit
showBin = showIntAtBase 2 intToDigit

-- | Shows with an exponent, to a number of decimal places or with all the digits.
showEFloat :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat places = showDigitsWith (withExponent places)

-- | Shows without an exponent. The @Alt@ form always has a point.
showFFloat, showFFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showFFloat places = showDigitsWith (withoutExponent False places)
showFFloatAlt places = showDigitsWith (withoutExponent True places)

-- | Shows without an exponent from 0.1 up to 10^7, and otherwise with one.
showGFloat, showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showGFloat = showGeneral False
showGFloatAlt = showGeneral True

showGeneral :: RealFloat a => Bool -> Maybe Int -> a -> ShowS
showGeneral keepPoint places = showDigitsWith $ \digits point ->
  (if point < 0 || point > 7 then withExponent else withoutExponent keepPoint) places digits point

withExponent :: Maybe Int -> [Int] -> Int -> ShowS
withExponent Nothing digits point = scientific digits point
withExponent (Just wanted) digits point = showString (first ++ decimals) . showChar 'e' . shows power
  where
    places = max 0 wanted
    rounded = roundDigits (places + 1) digits
    (first, others) = splitAt 1 (map intToDigit (take (places + 1) rounded))
    decimals = if places == 0 then "" else '.' : others
    power = if digits == [0] then 0 else point - 1 + length rounded - (places + 1)

withoutExponent :: Bool -> Maybe Int -> [Int] -> Int -> ShowS
withoutExponent _ Nothing digits point = positional digits point
withoutExponent keepPoint (Just wanted) digits point =
  showString (if null whole then "0" else whole) . showString fraction
  where
    fraction = if places == 0 && not keepPoint then "" else '.' : decimals
    places = max 0 wanted
    rounded = map intToDigit (roundDigits (max 0 point + places) (replicate (negate point) 0 ++ digits))
    (whole, decimals) = splitAt (length rounded - places) rounded

-- | Pads or rounds to this many digits, a tie to even. A carry out of the first digit makes one more.
roundDigits :: Int -> [Int] -> [Int]
roundDigits count digits = if roundsUp then reverse (increment (reverse kept)) else kept
  where
    kept = take count (digits ++ repeat 0)
    roundsUp = case drop count digits of
      5 : rest | all (== 0) rest -> odd (last (0 : kept))
      next : _ -> next >= 5
      [] -> False
    increment [] = [1]
    increment (9 : higher) = 0 : increment higher
    increment (digit : higher) = digit + 1 : higher

-- | Shows in hexadecimal with a binary exponent, as C's @%a@ does.
showHFloat :: RealFloat a => a -> ShowS
showHFloat x
  | isNaN x || isInfinite x = showFloat x
  | x < 0 || isNegativeZero x = showChar '-' . showHFloat (negate x)
  | x == 0 = showString "0x0p+0"
  | otherwise = showString ("0x1" ++ ['.' | not (null fraction)] ++ fraction ++ "p") . shows (point - 1)
  where
    (bits, point) = floatToDigits 2 x
    fraction = nibbles (drop 1 bits)
    nibbles rest
      | all (== 0) rest = []
      | otherwise = intToDigit (sum (zipWith (*) [8, 4, 2, 1] rest)) : nibbles (drop 4 rest)

-- | Reads a number that may be negative, given a way to read one that is not.
readSigned :: Real a => ReadS a -> ReadS a
readSigned readMagnitude = readParen False (\text -> unsigned text ++ negative text)
  where
    unsigned text = [(n, rest) | (token, rest) <- lex text, (n, "") <- readMagnitude token]
    negative text = [(negate n, rest) | ("-", after) <- lex text, (n, rest) <- unsigned after]

-- | Reads digits in a base, given a test for a digit and its value.
readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isBaseDigit value text = case span isBaseDigit text of
  ([], _) -> []
  (digits, rest) -> [(foldl (\n c -> n * base + fromIntegral (value c)) 0 digits, rest)]

-- | Reads digits in base 10, 8 or 16.
readDec, readBin, readOct, readHex :: (Eq a, Num a) => ReadS a
readDec = readInt 10 isDigit digitToInt
readBin = readInt 2 (`elem` "01") digitToInt
readOct = readInt 8 isOctDigit digitToInt
readHex = readInt 16 isHexDigit digitToInt

-- | Reads a number without a sign, in decimal or scientific notation.
readFloat :: RealFrac a => ReadS a
readFloat text = [(fromRational (numberToRational n), rest) | (Number n, rest) <- lexToken text]

-- | The nearest floating-point number.
fromRat :: RealFloat a => Rational -> a
fromRat = fromRational
