{-# LANGUAGE NoImplicitPrelude #-}

-- | Whole numbers of a fixed width. Each sized type is a newtype of 'Sized' and derives its arithmetic from it.
module Base.Sized (Sized (..), Width (..), signExtend) where

import Base.Core
import Base.Enum
import Base.Exception (overflowError)
import Base.Ix
import Base.Num
import Base.Primitive
import Base.Read
import Base.Real
import Base.Show

-- | The 'Int' with the same value, or for an unsigned type of 64 bits the one with the same bits.
newtype Sized w = Sized Int
  deriving Eq

-- | What tells the sized types apart. The 'Sized' arguments only choose the instance.
class Width w where
  -- | Keeps the low bits.
  narrow :: Int -> Sized w
  widthInBits :: Sized w -> Int
  hasSign :: Sized w -> Bool
  widthName :: Sized w -> String

-- | Reads the bits up to a sign bit in two's complement.
signExtend :: Int -> Int -> Int
{-# INLINE signExtend #-}
signExtend signBit n = intAnd (n + signBit) (2 * signBit - 1) - signBit

-- | Whether the type has values that 'Int' lacks.
exceedsInt :: Width w => Sized w -> Bool
{-# INLINE exceedsInt #-}
exceedsInt x = not (hasSign x) && widthInBits x == 64

instance Width w => Ord (Sized w) where
  compare x y
    | x < y = LT
    | x == y = EQ
    | otherwise = GT
  x@(Sized a) < Sized b = if exceedsInt x then wordLt a b else a < b
  x <= y = not (y < x)
  x > y = y < x
  x >= y = not (x < y)

instance Width w => Num (Sized w) where
  Sized a + Sized b = narrow (a + b)
  Sized a - Sized b = narrow (a - b)
  Sized a * Sized b = narrow (a * b)
  negate (Sized a) = narrow (negate a)
  abs x@(Sized a) = if hasSign x then narrow (abs a) else x
  signum x@(Sized a) = Sized (if hasSign x then signum a else abs (signum a))
  fromInteger n = narrow (integerToInt n)
  fromInt = narrow
  fromUnsigned = narrow

instance Width w => Bounded (Sized w) where
  minBound = lowestLike (Sized 0)
  maxBound = minBound - 1

lowestLike :: Width w => Sized w -> Sized w
lowestLike x = if hasSign x then narrow (intShiftLeft 1 (widthInBits x - 1)) else Sized 0

instance Width w => Real (Sized w) where
  toRational x = toInteger x :% 1

instance Width w => Integral (Sized w) where
  quot x@(Sized a) (Sized b) = if exceedsInt x then Sized (wordQuot a b) else checkedQuotient (quot a b)
  rem x@(Sized a) (Sized b) = Sized (if exceedsInt x then wordRem a b else rem a b)
  div x@(Sized a) (Sized b) = if exceedsInt x then Sized (wordQuot a b) else checkedQuotient (div a b)
  mod x@(Sized a) (Sized b) = Sized (if exceedsInt x then wordRem a b else mod a b)
  quotRem x y = let { !q = quot x y; !r = rem x y } in (q, r)
  divMod x y = let { !q = div x y; !r = mod x y } in (q, r)
  toInteger x = convertIntegral x
  {-# INLINE convertIntegral #-}
  convertIntegral x@(Sized a) = if exceedsInt x then fromUnsigned a else fromInt a

-- | Only the lowest signed number divided by -1 leaves the type.
checkedQuotient :: forall w. Width w => Int -> Sized w
{-# INLINE checkedQuotient #-}
checkedQuotient q = let x = narrow q :: Sized w in if hasSign x && x /= Sized q then overflowError else x

instance Width w => Enum (Sized w) where
  succ x = if x == maxBound then enumFailure "succ" x "tried to take `succ' of maxBound" else x + 1
  pred x = if x == minBound then enumFailure "pred" x "tried to take `pred' of minBound" else x - 1
  toEnum n
    | x == Sized n && (hasSign x || n >= 0) = x
    | otherwise = enumFailure "toEnum" x ("tag (" ++ show n ++ ") is outside of bounds " ++ showBounds x)
    where x = narrow n
  fromEnum x@(Sized a)
    | exceedsInt x && a < 0 =
        enumFailure "fromEnum" x ("value (" ++ show x ++ ") is outside of Int's bounds " ++ showBounds a)
    | otherwise = a
  enumFrom x = enumFromTo x maxBound
  enumFromThen x y = enumFromThenTo x y (if y >= x then maxBound else minBound)
  {-# INLINE enumFromTo #-}
  enumFromTo from to = build $ \cons nil ->
    let go !x = cons x (if x == to then nil else go (x + 1)) in if from > to then nil else go from
  enumFromThenTo x y z = map fromInteger (enumFromThenTo (toInteger x) (toInteger y) (toInteger z))

enumFailure :: Width w => String -> Sized w -> String -> a
enumFailure method x problem = error ("Enum." ++ method ++ "{" ++ widthName x ++ "}: " ++ problem)

showBounds :: (Bounded a, Show a) => a -> String
showBounds x = "(" ++ show (minBound `asTypeOf` x) ++ "," ++ show (maxBound `asTypeOf` x) ++ ")"

instance Width w => Show (Sized w) where
  showsPrec precedence x = showsPrec precedence (toInteger x)

instance Width w => Read (Sized w) where
  readPrec = fmap fromInteger readPrec

instance Width w => Ix (Sized w) where
  range (low, high) = enumFromTo low high
  unsafeIndex (Sized low, _) (Sized i) = i - low
  inRange (low, high) i = low <= i && i <= high
