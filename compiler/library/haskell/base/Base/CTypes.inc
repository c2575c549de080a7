-- The declarations of C's numeric types, each as a newtype of the type that has its size.

#define SCALAR Eq, Ord, Show, Read, Enum, Num, Real, Storable, NFData, Prim
#define ARITHMETIC(name, size) newtype name = name size deriving newtype (SCALAR)
#define FLOATING(name, size) newtype name = name size \
  deriving newtype (SCALAR, Fractional, Floating, RealFrac, RealFloat)
#define INTEGRAL(name, size) newtype name = name size \
  deriving newtype (SCALAR, Bounded, Integral, Ix, Bits, FiniteBits)
