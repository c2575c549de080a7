{-# LANGUAGE MagicHash, TypeFamilies #-}

-- | The representations of unlifted fields.
module Base.Generics.Unlifted where

import Base.Pointer (Ptr)
import Base.Unboxed

-- | A field of the unlifted type that @a@ boxes.
data family URec a p

type UAddr = URec (Ptr ())

data instance URec (Ptr ()) p = UAddr { uAddr# :: Addr# }
  deriving (Eq, Ord, Functor, Foldable, Traversable)

type UChar = URec Char

data instance URec Char p = UChar { uChar# :: Char# }
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

type UDouble = URec Double

data instance URec Double p = UDouble { uDouble# :: Double# }
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

type UFloat = URec Float

data instance URec Float p = UFloat { uFloat# :: Float# }
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

type UInt = URec Int

data instance URec Int p = UInt { uInt# :: Int# }
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

type UWord = URec Word

data instance URec Word p = UWord { uWord# :: Word# }
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)
