{-# LANGUAGE DataKinds #-}

-- | Numbers with a fixed count of decimal places, and division with remainder for any real type.
module Data.Fixed
  ( div', mod', divMod', Fixed (..), HasResolution (..), showFixed
  , E0, Uni, E1, Deci, E2, Centi, E3, Milli, E6, Micro, E9, Nano, E12, Pico
  ) where

import Base.Lex (numberToFixed)
import Base.Read
import Data.List (dropWhileEnd)
import Data.Proxy
import Data.Ratio
import Base.Literals (KnownNat, natVal)

-- | The quotient, rounded down.
div' :: (Real a, Integral b) => a -> a -> b
div' n d = floor (toRational n / toRational d)

-- | The remainder of 'div''.
mod' :: Real a => a -> a -> a
mod' n d = n - fromInteger (div' n d) * d

-- | 'div'' and 'mod''.
divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' n d = (quotient, n - fromIntegral quotient * d)
  where quotient = div' n d

-- | A count of steps, of which 'resolution' make one.
newtype Fixed (a :: k) = MkFixed Integer
  deriving (Eq, Ord, Enum)

-- | Types that name a number of steps.
class HasResolution (a :: k) where
  resolution :: p a -> Integer

-- The solver tells instances apart by their types and not by their kinds, so this one must give way to the others.
instance {-# OVERLAPPABLE #-} KnownNat n => HasResolution n where
  resolution _ = natVal (Proxy :: Proxy n)

instance HasResolution a => Num (Fixed a) where
  MkFixed a + MkFixed b = MkFixed (a + b)
  MkFixed a - MkFixed b = MkFixed (a - b)
  x@(MkFixed a) * MkFixed b = MkFixed (a * b `div` resolution x)
  negate (MkFixed a) = MkFixed (negate a)
  abs (MkFixed a) = MkFixed (abs a)
  signum (MkFixed a) = fromInteger (signum a)
  fromInteger n = let x = MkFixed (n * resolution x) `asTypeOf` x in x

instance HasResolution a => Real (Fixed a) where
  toRational x@(MkFixed a) = a % resolution x

instance HasResolution a => Fractional (Fixed a) where
  x@(MkFixed a) / MkFixed b = MkFixed (a * resolution x `div` b)
  fromRational r = let x = MkFixed (floor (r * fromInteger (resolution x))) `asTypeOf` x in x

instance HasResolution a => RealFrac (Fixed a) where
  properFraction x = (whole, x - fromIntegral whole)
    where whole = truncate x
  truncate x@(MkFixed a) = fromInteger (a `quot` resolution x)
  floor x@(MkFixed a) = fromInteger (a `div` resolution x)
  ceiling x@(MkFixed a) = fromInteger (negate (negate a `div` resolution x))
  round = round . toRational

instance HasResolution a => Show (Fixed a) where
  showsPrec precedence x = showParen (precedence > 6 && x < 0) (showString (showFixed False x))

instance HasResolution a => Read (Fixed a) where
  readPrec = readNumber (fmap value . numberToFixed (toInteger places))
    where
      places = decimalPlaces (resolution (Proxy :: Proxy a))
      value (whole, decimals) = fromRational (fromInteger whole + decimals % 10 ^ places)

-- | How many decimal places tell this many steps apart.
decimalPlaces :: Integer -> Int
decimalPlaces steps = length (takeWhile (< steps) (iterate (* 10) 1))

-- | Shows every decimal place, or with 'True' leaves off the zeros at the end.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed trim x@(MkFixed steps)
  | steps < 0 = '-' : showFixed trim (negate x)
  | otherwise = show whole ++ if null decimals then "" else '.' : decimals
  where
    (whole, part) = steps `divMod` resolution x
    scale = 10 ^ decimalPlaces (resolution x)
    padded = if scale == 1 then "0" else tail (show (scale + (part * scale + resolution x - 1) `div` resolution x))
    decimals = if trim then dropWhileEnd (== '0') padded else padded

-- | No decimal place.
data E0
type Uni = Fixed E0
instance HasResolution E0 where resolution _ = 1

-- | One decimal place.
data E1
type Deci = Fixed E1
instance HasResolution E1 where resolution _ = 10

-- | Two decimal places.
data E2
type Centi = Fixed E2
instance HasResolution E2 where resolution _ = 100

-- | Three decimal places.
data E3
type Milli = Fixed E3
instance HasResolution E3 where resolution _ = 1_000

-- | Six decimal places.
data E6
type Micro = Fixed E6
instance HasResolution E6 where resolution _ = 1_000_000

-- | Nine decimal places.
data E9
type Nano = Fixed E9
instance HasResolution E9 where resolution _ = 1_000_000_000

-- | Twelve decimal places.
data E12
type Pico = Fixed E12
instance HasResolution E12 where resolution _ = 1_000_000_000_000
