-- | Complex numbers.
module Data.Complex (Complex (..), realPart, imagPart, conjugate, mkPolar, cis, polar, magnitude, phase) where

import Base.Float (Floating (..))
import Control.Monad.Fix
import Control.Monad.Zip

infix 6 :+

-- | A real and an imaginary part.
data Complex a = !a :+ !a
  deriving (Eq, Read, Show, Functor, Foldable, Traversable)

-- | The parts.
realPart, imagPart :: Complex a -> a
realPart (x :+ _) = x
imagPart (_ :+ y) = y

-- | The reflection in the real axis.
conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

-- | The number with this magnitude and phase.
mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = radius * cos angle :+ radius * sin angle

-- | The number on the unit circle with this phase.
cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

-- | The magnitude and the phase.
polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

-- | The distance from the origin. The parts are scaled first, so that their squares do not overflow.
magnitude :: RealFloat a => Complex a -> a
magnitude z = scaleFloat size (sqrt (x * x + y * y))
  where
    size = largerExponent z
    x :+ y = fmap (scaleFloat (negate size)) z

largerExponent :: RealFloat a => Complex a -> Int
largerExponent (x :+ y) = max (exponent x) (exponent y)

-- | The angle, above @-pi@ and at most @pi@; zero at the origin.
phase :: RealFloat a => Complex a -> a
phase (x :+ y) = if x == 0 && y == 0 then 0 else atan2 y x

instance RealFloat a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate (x :+ y) = negate x :+ negate y
  abs z = magnitude z :+ 0
  signum z = if z == 0 then 0 else fmap (/ magnitude z) z
  fromInteger n = fromInteger n :+ 0

instance RealFloat a => Fractional (Complex a) where
  (a :+ b) / divisor@(c :+ d) = (a * c' + b * d') / norm :+ (b * c' - a * d') / norm
    where
      c' :+ d' = fmap (scaleFloat (negate (largerExponent divisor))) divisor
      norm = c * c' + d * d'
  fromRational r = fromRational r :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z
  sqrt z@(x :+ y)
    | z == 0 = 0
    | x < 0 = smaller :+ withSign larger
    | otherwise = larger :+ withSign smaller
    where
      larger = sqrt ((magnitude z + abs x) / 2)
      smaller = abs y / (larger * 2)
      withSign v = if y < 0 then negate v else v
  base@(x :+ y) ** power@(p :+ _)
    | power == 0 = 1
    | base == 0 = limit 0 infinity
    | isInfinite x || isInfinite y = limit infinity 0
    | otherwise = exp (log base * power)
    where
      infinity = 1 / 0
      limit positive negative = case compare p 0 of
        GT -> positive :+ 0
        LT -> negative :+ 0
        EQ -> 0 / 0 :+ 0 / 0
  sin (x :+ y) = sin x * cosh y :+ cos x * sinh y
  cos (x :+ y) = cos x * cosh y :+ negate (sin x * sinh y)
  sinh (x :+ y) = cos y * sinh x :+ sin y * cosh x
  cosh (x :+ y) = cos y * cosh x :+ sin y * sinh x
  asin z = overI (log (timesI z + sqrt (1 - z * z)))
  acos z = overI (log (z + timesI (sqrt (1 - z * z))))
  atan z@(x :+ y) = overI (log (((1 - y) :+ x) / sqrt (1 + z * z)))
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = 0.5 * log ((1 + z) / (1 - z))
  log1p z@(x :+ y)
    | abs x < 0.5 && abs y < 0.5 = log1p (excess / (1 + sqrt (excess + 1))) :+ atan2 y (1 + x)
    | otherwise = log (1 + z)
    where excess = 2 * x + x * x + y * y
  expm1 z@(x :+ y)
    | x * x + y * y < 1 = (grown * turned + grown + turned) :+ (grown + 1) * sin y
    | otherwise = exp z - 1
    where
      grown = expm1 x
      turned = -2 * sin (y / 2) * sin (y / 2)

timesI, overI :: Num a => Complex a -> Complex a
timesI (x :+ y) = negate y :+ x
overI (x :+ y) = y :+ negate x

instance Applicative Complex where
  pure x = x :+ x
  (f :+ g) <*> (x :+ y) = f x :+ g y

instance Monad Complex where
  (x :+ y) >>= next = realPart (next x) :+ imagPart (next y)

instance MonadFix Complex where
  mfix f = realPart (fix (f . realPart)) :+ imagPart (fix (f . imagPart))

instance MonadZip Complex where
  mzipWith f z w = f <$> z <*> w
