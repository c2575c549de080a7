{-# LANGUAGE NoImplicitPrelude #-}

-- | Types whose values come one after another, and types with ends.
module Base.Enum
  ( Enum (..), Bounded (..)
    -- * For derived instances
  , badToEnum, derivedSucc, derivedPred, derivedEnumFrom, derivedEnumFromThen
  ) where

import Base.Core
import Base.Num
import Base.Primitive
import Base.Show

-- | Types with arithmetic sequences. Define 'toEnum' and 'fromEnum'.
class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)
  enumFrom x = map toEnum (enumFrom (fromEnum x))
  enumFromThen x y = map toEnum (enumFromThen (fromEnum x) (fromEnum y))
  enumFromTo x z = map toEnum (enumFromTo (fromEnum x) (fromEnum z))
  enumFromThenTo x y z = map toEnum (enumFromThenTo (fromEnum x) (fromEnum y) (fromEnum z))

-- | Types with a least and a greatest value.
class Bounded a where
  minBound, maxBound :: a

-- | 'enumFrom' that stops at the bound.
boundedEnumFrom :: (Enum a, Bounded a) => a -> [a]
{-# INLINE boundedEnumFrom #-}
boundedEnumFrom x = enumFromTo x maxBound

-- | 'enumFromThen' that stops at the bound.
boundedEnumFromThen :: (Enum a, Bounded a) => a -> a -> [a]
{-# INLINE boundedEnumFromThen #-}
boundedEnumFromThen x y = enumFromThenTo x y (if fromEnum y >= fromEnum x then maxBound else minBound)

instance Bounded Int where
  minBound = -9223372036854775807 - 1
  maxBound = 9223372036854775807

instance Enum Int where
  succ n = if n == maxBound then error "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound" else n + 1
  pred n = if n == minBound then error "Prelude.Enum.pred{Int}: tried to take `pred' of minBound" else n - 1
  toEnum n = n
  fromEnum n = n
  {-# INLINE enumFrom #-}
  enumFrom from = countUp from maxBound
  {-# INLINE enumFromThen #-}
  enumFromThen from second = countBy from second (if second >= from then maxBound else minBound)
  {-# INLINE enumFromTo #-}
  enumFromTo from to = countUp from to
  {-# INLINE enumFromThenTo #-}
  enumFromThenTo from second to = countBy from second to

countUp :: Int -> Int -> [Int]
{-# INLINE countUp #-}
countUp from to = build $ \cons nil ->
  if from > to then nil else let go !n = cons n (if n == to then nil else go (n + 1)) in go from

countBy :: Int -> Int -> Int -> [Int]
{-# INLINE countBy #-}
countBy from second to = build $ \cons nil ->
  let !step = second - from
      !ascending = second >= from
      !final = lastStep from second to
   in if (if ascending then from > to else from < to)
        then nil
        else let go !n = cons n (if n == final then nil else go (n + step)) in go from

-- | The last element of a sequence that is not empty; for a constant one, a value that it never has.
-- The distances are unsigned, since they may exceed 'maxBound'.
lastStep :: Int -> Int -> Int -> Int
lastStep from second to = case compare second from of
  GT -> to - wordRem (to - from) (second - from)
  LT -> to + wordRem (from - to) (from - second)
  EQ -> from + 1

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum = intToInteger
  fromEnum = integerToInt
  {-# INLINE enumFrom #-}
  enumFrom from = build (\cons _ -> let go !n = cons n (go (n + 1)) in go from)
  {-# INLINE enumFromThen #-}
  enumFromThen from second = build (\cons _ -> let { step = second - from; go !n = cons n (go (n + step)) } in go from)
  {-# INLINE enumFromTo #-}
  enumFromTo from to = build (\cons nil -> let go n = if n > to then nil else cons n (go (n + 1)) in go from)
  {-# INLINE enumFromThenTo #-}
  enumFromThenTo from second to = build $ \cons nil ->
    let !step = second - from
        !ascending = step >= 0
        go n = if (if ascending then n > to else n < to) then nil else cons n (go (n + step))
     in go from

instance Bounded Char where
  minBound = '\0'
  maxBound = '\1114111'

instance Enum Char where
  succ c = if c == maxBound then badArgument "Char.succ" else intToChar (charToInt c + 1)
  pred c = if c == minBound then badArgument "Char.pred" else intToChar (charToInt c - 1)
  toEnum n = if wordLt n 0x110000 then intToChar n else badCodePoint n
  fromEnum = charToInt
  {-# INLINE enumFrom #-}
  enumFrom from = enumFromTo from maxBound
  enumFromThen = boundedEnumFromThen
  {-# INLINE enumFromTo #-}
  enumFromTo from to = map intToChar (countUp (charToInt from) (charToInt to))
  enumFromThenTo from second to = map intToChar (countBy (charToInt from) (charToInt second) (charToInt to))

badCodePoint :: Int -> a
{-# NOINLINE badCodePoint #-}
badCodePoint n = error ("Prelude.chr: bad argument: " ++ showsPrec 9 n [])

badArgument :: String -> a
{-# NOINLINE badArgument #-}
badArgument method = error ("Prelude.Enum." ++ method ++ ": bad argument")

instance Bounded () where
  minBound = ()
  maxBound = ()

instance Enum () where
  succ _ = badArgument "().succ"
  pred _ = badArgument "().pred"
  toEnum n = if n == 0 then () else badArgument "().toEnum"
  fromEnum () = 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Bounded Bool where
  minBound = False
  maxBound = True

instance Enum Bool where
  succ b = if b then badArgument "Bool.succ" else True
  pred b = if b then False else badArgument "Bool.pred"
  toEnum 0 = False
  toEnum 1 = True
  toEnum _ = badArgument "Bool.toEnum"
  fromEnum b = if b then 1 else 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Bounded Ordering where
  minBound = LT
  maxBound = GT

instance Enum Ordering where
  succ order = if order == GT then badArgument "Ordering.succ" else toEnum (fromEnum order + 1)
  pred order = if order == LT then badArgument "Ordering.pred" else toEnum (fromEnum order - 1)
  toEnum 0 = LT
  toEnum 1 = EQ
  toEnum 2 = GT
  toEnum _ = badArgument "Ordering.toEnum"
  fromEnum = valueTag
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

-- | The failure of 'toEnum', given the type's name and its last tag.
badToEnum :: String -> Int -> Int -> a
{-# NOINLINE badToEnum #-}
badToEnum name lastTag tag =
  error ("toEnum{" ++ name ++ "}: tag (" ++ shows tag ") is outside of enumeration's range (0," ++ shows lastTag ")")

-- | 'succ', given the type's name and its last tag.
derivedSucc :: Enum a => String -> Int -> a -> a
derivedSucc name lastTag x = if fromEnum x == lastTag then pastTheEnd "succ" name "last" else toEnum (fromEnum x + 1)

-- | 'pred', given the type's name.
derivedPred :: Enum a => String -> a -> a
derivedPred name x = if fromEnum x == 0 then pastTheEnd "pred" name "first" else toEnum (fromEnum x - 1)

pastTheEnd :: String -> String -> String -> a
{-# NOINLINE pastTheEnd #-}
pastTheEnd method name end =
  error (method ++ "{" ++ name ++ "}: tried to take `" ++ method ++ "' of " ++ end ++ " tag in enumeration")

-- | 'enumFrom', given the last tag.
derivedEnumFrom :: Enum a => Int -> a -> [a]
derivedEnumFrom lastTag x = map toEnum (countUp (fromEnum x) lastTag)

-- | 'enumFromThen', given the last tag.
derivedEnumFromThen :: Enum a => Int -> a -> a -> [a]
derivedEnumFromThen lastTag x y =
  map toEnum (countBy (fromEnum x) (fromEnum y) (if fromEnum y >= fromEnum x then lastTag else 0))
