{-# LANGUAGE MagicHash, NoImplicitPrelude, TypeFamilies #-}

-- | The kinds by which GHC tells how a value is stored. Here every value is one word, so they are all 'Type'.
module Base.Representation where

import Base.Primitive (unsafeCoerce)
import Base.Types (Type)

-- | The kind of the types with a representation.
type TYPE (r :: RuntimeRep) = Type

data RuntimeRep
  = VecRep VecCount VecElem | TupleRep [RuntimeRep] | SumRep [RuntimeRep] | LiftedRep | UnliftedRep
  | IntRep | Int8Rep | Int16Rep | Int32Rep | Int64Rep | WordRep | Word8Rep | Word16Rep | Word32Rep | Word64Rep
  | AddrRep | FloatRep | DoubleRep

data VecCount = Vec2 | Vec4 | Vec8 | Vec16 | Vec32 | Vec64

data VecElem
  = Int8ElemRep | Int16ElemRep | Int32ElemRep | Int64ElemRep
  | Word8ElemRep | Word16ElemRep | Word32ElemRep | Word64ElemRep | FloatElemRep | DoubleElemRep

-- | A type of any kind, of which nothing is known.
type family Any :: k where {}

-- | A value that stands for its type argument.
data Proxy# (a :: k)
type role Proxy# phantom

proxy# :: Proxy# a
proxy# = unsafeCoerce ()
