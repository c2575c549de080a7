{-# LANGUAGE NoImplicitPrelude, PolyKinds #-}

-- | The types that the compiler and the machine know. Lists, tuples and functions are built in.
module Base.Types where

-- | The kind of the types that have values.
data Type

-- | The kind of class constraints.
data Constraint

-- | A whole number that wraps at 64 bits.
data Int

-- | A whole number of any size.
data Integer

-- | A Unicode code point.
data Char

-- | A double-precision floating-point number.
data Double

-- | A single-precision floating-point number.
data Float

-- | An action that may have effects and gives an @a@.
data IO (a :: Type)

-- | An array of bytes.
data Bytes

-- | A truth value.
data Bool = False | True

-- | The result of a comparison.
data Ordering = LT | EQ | GT

-- | A value that may be missing.
data Maybe a = Nothing | Just a

-- | One of two possibilities; by custom 'Left' is the failure.
data Either a b = Left a | Right b

-- | A value that stands for its type argument.
data Proxy a = Proxy

-- | Text, as a list of characters.
type String = [Char]
