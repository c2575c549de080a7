{-# LANGUAGE NoImplicitPrelude #-}

-- | The digits of floating-point numbers, and how 'show' lays them out.
module Base.ShowFloat (showFloat, floatToDigits, showDigitsWith, positional, scientific) where

import Base.Core
import Base.Float
import Base.List
import Base.Num
import Base.Primitive
import Base.Real
import Base.Show

instance Show Double where
  showsPrec = showsFloatPrec

instance Show Float where
  showsPrec = showsFloatPrec

showsFloatPrec :: RealFloat a => Int -> a -> ShowS
showsFloatPrec precedence x = showParen (precedence > 6 && (x < 0 || isNegativeZero x)) (showFloat x)

-- | Shows all the digits: plainly from 0.1 up to 10^7, and otherwise with an exponent.
showFloat :: RealFloat a => a -> ShowS
showFloat = showDigitsWith layOut
  where layOut digits point = if point < 0 || point > 7 then scientific digits point else positional digits point

-- | Shows the sign, a NaN or an infinity, and leaves the result of 'floatToDigits' to the function.
showDigitsWith :: RealFloat a => ([Int] -> Int -> ShowS) -> a -> ShowS
showDigitsWith layOut x
  | isNaN x = showString "NaN"
  | x < 0 || isNegativeZero x = showChar '-' . magnitude (negate x)
  | otherwise = magnitude x
  where
    magnitude y
      | isInfinite y = showString "Infinity"
      | otherwise = case floatToDigits 10 y of (digits, point) -> layOut digits point

-- | Digits around a point, as in @12.5@.
positional :: [Int] -> Int -> ShowS
positional digits point rest
  | point <= 0 = '0' : '.' : (replicate (negate point) '0' ++ showDigits digits rest)
  | otherwise = whole point digits
  where
    whole :: Int -> [Int] -> String
    whole 0 fraction = '.' : showFraction fraction rest
    whole count [] = '0' : whole (count - 1) []
    whole count (digit : others) = intToDigit digit : whole (count - 1) others

-- | One digit, a point, the others and an exponent, as in @1.25e1@.
scientific :: [Int] -> Int -> ShowS
scientific digits point rest = case digits of
  first : others | first /= 0 -> intToDigit first : '.' : showFraction others ('e' : shows (point - 1) rest)
  _ -> "0.0e0" ++ rest

showFraction :: [Int] -> ShowS
showFraction digits rest = if null digits then '0' : rest else showDigits digits rest

showDigits :: [Int] -> ShowS
showDigits digits rest = foldr (\digit after -> intToDigit digit : after) rest digits

-- | The fewest digits in a base that identify a number, which is @0.d1 d2 ...@ times the base to the exponent.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x == 0 = ([0], 0)
  | base == 10, Just text <- shortestDecimal x = parseDecimal (stringUnpack text [])
  | otherwise = searchDigits base x

-- | Takes apart the machine's form, such as @1.25e-3@.
parseDecimal :: String -> ([Int], Int)
parseDecimal = go []
  where
    go digits ('e' : '-' : scale) = (reverse digits, 1 - number scale)
    go digits ('e' : scale) = (reverse digits, 1 + number scale)
    go digits (c : rest) = if c < '0' then go digits rest else let !digit = value c in go (digit : digits) rest
    go digits [] = (reverse digits, 1)
    number = foldl' (\n c -> 10 * n + value c) 0
    value c = charToInt c - 48

-- | Steele and White's method: emits digits until they single the number out from its two neighbours.
searchDigits :: RealFloat a => Integer -> a -> ([Int], Int)
searchDigits base x = (emit (value * boost) (above * boost) (below * boost), point)
  where
    radix = floatRadix x
    precision = floatDigits x
    leastScale = fst (floatRange x) - precision
    (normalMantissa, normalScale) = decodeFloat x
    scale = max leastScale normalScale
    mantissa = normalMantissa `quot` radix ^ (scale - normalScale)

    -- Over the denominator: the number, and its distances to the midpoints above and below it.
    unit = radix ^ max 0 scale
    denominatorAtOne = 2 * radix * radix ^ max 0 (negate scale)
    value = 2 * radix * mantissa * unit
    above = radix * unit
    below = if mantissa == radix ^ (precision - 1) && scale > leastScale then unit else above

    point = until fits (+ 1) (underestimate - 1)
    fits k = (value + above) * base ^ max 0 (negate k) <= denominatorAtOne * base ^ max 0 k
    underestimate :: Int
    underestimate = floor (intToDouble (precision + normalScale - 1) * logBase (fromInteger base) (fromInteger radix))
    boost = base ^ max 0 (negate point)
    divisor = denominatorAtOne * base ^ max 0 point

    emit remainder up down = case quotRem (remainder * base) divisor of
      (digit, rest)
        | mayStop && not (mayRoundUp && 2 * rest >= divisor) -> [fromInteger digit]
        | mayRoundUp -> [fromInteger digit + 1]
        | otherwise -> fromInteger digit : emit rest (up * base) (down * base)
        where
          mayStop = rest < down * base
          mayRoundUp = rest + up * base > divisor
