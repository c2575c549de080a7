-- | 'Eq', 'Ord', 'Read' and 'Show' for type constructors of one and two arguments.
module Data.Functor.Classes
  ( Eq1 (..), eq1, Ord1 (..), compare1, Show1 (..), showsPrec1
  , Read1 (..), readsPrec1, readPrec1, liftReadListDefault, liftReadListPrecDefault
  , Eq2 (..), eq2, Ord2 (..), compare2, Show2 (..), showsPrec2
  , Read2 (..), readsPrec2, readPrec2, liftReadList2Default, liftReadListPrec2Default
    -- * Helpers for instances
  , readsData, readData, readsUnaryWith, readUnaryWith, readsBinaryWith, readBinaryWith
  , showsUnaryWith, showsBinaryWith
    -- * Their older forms
  , readsUnary, readsUnary1, readsBinary1, showsUnary, showsUnary1, showsBinary1
  ) where

import Base.Core ((<|>))
import Base.Read
import Base.Show
import Data.Functor.Const
import Data.Functor.Identity
import Data.List.NonEmpty (NonEmpty (..))
import Data.Ord (Down (..))
import Data.Proxy

-- | Equality, given that of the elements.
class Eq1 f where
  liftEq :: (a -> b -> Bool) -> f a -> f b -> Bool

-- | Order, given that of the elements.
class Eq1 f => Ord1 f where
  liftCompare :: (a -> b -> Ordering) -> f a -> f b -> Ordering

-- | Showing, given 'showsPrec' and 'showList' for the elements.
class Show1 f where
  liftShowsPrec :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS
  liftShowList :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> [f a] -> ShowS
  liftShowList one list = showListWith (liftShowsPrec one list 0)

-- | Reading, given the same for the elements. Define 'liftReadsPrec' or 'liftReadPrec'.
class Read1 f where
  liftReadsPrec :: (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f a)
  liftReadList :: (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
  liftReadPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec (f a)
  liftReadListPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
  liftReadsPrec one list = runReadPrec (liftReadPrec (ReadPrec one) (anyPrecedence list))
  liftReadList one list = runReadPrec (liftReadListPrecDefault (ReadPrec one) (anyPrecedence list)) 0
  liftReadPrec one list = ReadPrec (liftReadsPrec (runReadPrec one) (runReadPrec list 0))
  liftReadListPrec one list = anyPrecedence (liftReadList (runReadPrec one) (runReadPrec list 0))

-- | 'Eq1' for two arguments.
class Eq2 f where
  liftEq2 :: (a -> b -> Bool) -> (c -> d -> Bool) -> f a c -> f b d -> Bool

-- | 'Ord1' for two arguments.
class Eq2 f => Ord2 f where
  liftCompare2 :: (a -> b -> Ordering) -> (c -> d -> Ordering) -> f a c -> f b d -> Ordering

-- | 'Show1' for two arguments.
class Show2 f where
  liftShowsPrec2
    :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> Int -> f a b -> ShowS
  liftShowList2 :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> [f a b] -> ShowS
  liftShowList2 a as b bs = showListWith (liftShowsPrec2 a as b bs 0)

-- | 'Read1' for two arguments.
class Read2 f where
  liftReadsPrec2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> Int -> ReadS (f a b)
  liftReadList2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
  liftReadPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec (f a b)
  liftReadListPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
  liftReadsPrec2 a as b bs = runReadPrec (liftReadPrec2 (ReadPrec a) (anyPrecedence as) (ReadPrec b) (anyPrecedence bs))
  liftReadList2 a as b bs = runReadPrec (readListWith (ReadPrec (liftReadsPrec2 a as b bs))) 0
  liftReadPrec2 a as b bs =
    ReadPrec (liftReadsPrec2 (runReadPrec a) (runReadPrec as 0) (runReadPrec b) (runReadPrec bs 0))
  liftReadListPrec2 a as b bs =
    anyPrecedence (liftReadList2 (runReadPrec a) (runReadPrec as 0) (runReadPrec b) (runReadPrec bs 0))

-- | '==' through 'Eq1'.
eq1 :: (Eq1 f, Eq a) => f a -> f a -> Bool
eq1 = liftEq (==)

-- | 'compare' through 'Ord1'.
compare1 :: (Ord1 f, Ord a) => f a -> f a -> Ordering
compare1 = liftCompare compare

-- | 'showsPrec' through 'Show1'.
showsPrec1 :: (Show1 f, Show a) => Int -> f a -> ShowS
showsPrec1 = liftShowsPrec showsPrec showList

-- | 'readsPrec' through 'Read1'.
readsPrec1 :: (Read1 f, Read a) => Int -> ReadS (f a)
readsPrec1 = liftReadsPrec readsPrec readList

-- | 'readPrec' through 'Read1'.
readPrec1 :: (Read1 f, Read a) => ReadPrec (f a)
readPrec1 = liftReadPrec readPrec readListPrec

-- | '==' through 'Eq2'.
eq2 :: (Eq2 f, Eq a, Eq b) => f a b -> f a b -> Bool
eq2 = liftEq2 (==) (==)

-- | 'compare' through 'Ord2'.
compare2 :: (Ord2 f, Ord a, Ord b) => f a b -> f a b -> Ordering
compare2 = liftCompare2 compare compare

-- | 'showsPrec' through 'Show2'.
showsPrec2 :: (Show2 f, Show a, Show b) => Int -> f a b -> ShowS
showsPrec2 = liftShowsPrec2 showsPrec showList showsPrec showList

-- | 'readsPrec' through 'Read2'.
readsPrec2 :: (Read2 f, Read a, Read b) => Int -> ReadS (f a b)
readsPrec2 = liftReadsPrec2 readsPrec readList readsPrec readList

-- | 'readPrec' through 'Read2'.
readPrec2 :: (Read2 f, Read a, Read b) => ReadPrec (f a b)
readPrec2 = liftReadPrec2 readPrec readListPrec readPrec readListPrec

-- | 'liftReadList', from 'liftReadListPrec'.
liftReadListDefault :: Read1 f => (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
liftReadListDefault one list = runReadPrec (liftReadListPrec (ReadPrec one) (anyPrecedence list)) 0

-- | 'liftReadListPrec', from 'liftReadPrec'.
liftReadListPrecDefault :: Read1 f => ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
liftReadListPrecDefault one list = readListWith (liftReadPrec one list)

-- | 'liftReadList2', from 'liftReadListPrec2'.
liftReadList2Default :: Read2 f => (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
liftReadList2Default a as b bs =
  runReadPrec (liftReadListPrec2 (ReadPrec a) (anyPrecedence as) (ReadPrec b) (anyPrecedence bs)) 0

-- | 'liftReadListPrec2', from 'liftReadPrec2'.
liftReadListPrec2Default :: Read2 f => ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
liftReadListPrec2Default a as b bs = readListWith (liftReadPrec2 a as b bs)

-- | Reads a constructor's name, and lets the function read its fields.
readsData :: (String -> ReadS a) -> Int -> ReadS a
readsData fields precedence = readParen (precedence > 10) (\text -> concatMap (uncurry fields) (lex text))

-- | Reads a constructor application, perhaps in parentheses.
readData :: ReadPrec a -> ReadPrec a
readData = parens . prec 10

-- | A case for 'readsData': a constructor with one field.
readsUnaryWith :: (Int -> ReadS a) -> String -> (a -> t) -> String -> ReadS t
readsUnaryWith field name make found text = [(make x, rest) | found == name, (x, rest) <- field 11 text]

-- | A case for 'readsData': a constructor with two fields.
readsBinaryWith :: (Int -> ReadS a) -> (Int -> ReadS b) -> String -> (a -> b -> t) -> String -> ReadS t
readsBinaryWith first second name make found text =
  [(f y, rest) | (f, middle) <- readsUnaryWith first name make found text, (y, rest) <- second 11 middle]

-- | A case for 'readData': a constructor with two fields.
readBinaryWith :: ReadPrec a -> ReadPrec b -> String -> (a -> b -> t) -> ReadPrec t
readBinaryWith first second name make = readUnaryWith first name make <*> prec 10 (step second)

-- | Shows a constructor with two fields.
showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith first second name precedence x y =
  showParen (precedence > 10) (showsUnaryWith first name 0 x . showChar ' ' . second 11 y)

instance Eq1 Maybe where
  liftEq equal (Just x) (Just y) = equal x y
  liftEq _ x y = null x && null y

instance Ord1 Maybe where
  liftCompare order (Just x) (Just y) = order x y
  liftCompare _ x y = compare (null y) (null x)

instance Show1 Maybe where
  liftShowsPrec one _ precedence = maybe (showString "Nothing") (showsUnaryWith one "Just" precedence)

instance Read1 Maybe where
  liftReadPrec one _ = parens (Nothing <$ expectWord "Nothing" <|> readUnaryWith one "Just" Just)

instance Eq1 [] where
  liftEq equal (x : xs) (y : ys) = equal x y && liftEq equal xs ys
  liftEq _ xs ys = null xs && null ys

instance Ord1 [] where
  liftCompare order (x : xs) (y : ys) = order x y <> liftCompare order xs ys
  liftCompare _ xs ys = compare (null ys) (null xs)

instance Show1 [] where
  liftShowsPrec _ list _ = list

instance Read1 [] where
  liftReadPrec _ list = list

instance Eq1 NonEmpty where
  liftEq equal (x :| xs) (y :| ys) = liftEq equal (x : xs) (y : ys)

instance Ord1 NonEmpty where
  liftCompare order (x :| xs) (y :| ys) = liftCompare order (x : xs) (y : ys)

instance Show1 NonEmpty where
  liftShowsPrec one list precedence (x :| xs) = showParen (precedence > 5) (one 6 x . showString " :| " . list xs)

instance Read1 NonEmpty where
  liftReadPrec one list = parens (prec 5 ((:|) <$> step one <* expectWord ":|" <*> list))

instance Eq1 Identity where
  liftEq equal (Identity x) (Identity y) = equal x y

instance Ord1 Identity where
  liftCompare order (Identity x) (Identity y) = order x y

instance Show1 Identity where
  liftShowsPrec one _ precedence (Identity x) = showsUnaryWith one "Identity" precedence x

instance Read1 Identity where
  liftReadPrec one _ = parens (readUnaryWith one "Identity" Identity)

instance Eq1 Down where
  liftEq equal (Down x) (Down y) = equal x y

instance Ord1 Down where
  liftCompare order (Down x) (Down y) = order x y

instance Show1 Down where
  liftShowsPrec one _ precedence (Down x) = showsUnaryWith one "Down" precedence x

instance Read1 Down where
  liftReadPrec one _ = parens (readUnaryWith one "Down" Down)

instance Eq1 Proxy where liftEq _ _ _ = True
instance Ord1 Proxy where liftCompare _ _ _ = EQ
instance Show1 Proxy where liftShowsPrec _ _ = showsPrec
instance Read1 Proxy where liftReadPrec _ _ = readPrec

instance Eq2 (,) where
  liftEq2 first second (a, b) (a', b') = first a a' && second b b'

instance Ord2 (,) where
  liftCompare2 first second (a, b) (a', b') = first a a' <> second b b'

instance Show2 (,) where
  liftShowsPrec2 first _ second _ _ (a, b) = showParen True (first 0 a . showChar ',' . second 0 b)

instance Read2 (,) where
  liftReadPrec2 first _ second _ = parens (paren ((,) <$> first <* expectWord "," <*> second))

instance Eq2 Either where
  liftEq2 left _ (Left x) (Left y) = left x y
  liftEq2 _ right (Right x) (Right y) = right x y
  liftEq2 _ _ _ _ = False

instance Ord2 Either where
  liftCompare2 left right = either (\x -> either (left x) (const LT)) (\x -> either (const GT) (right x))

instance Show2 Either where
  liftShowsPrec2 left _ right _ precedence =
    either (showsUnaryWith left "Left" precedence) (showsUnaryWith right "Right" precedence)

instance Read2 Either where
  liftReadPrec2 left _ right _ = parens (readUnaryWith left "Left" Left <|> readUnaryWith right "Right" Right)

instance Eq2 Const where
  liftEq2 equal _ (Const x) (Const y) = equal x y

instance Ord2 Const where
  liftCompare2 order _ (Const x) (Const y) = order x y

instance Show2 Const where
  liftShowsPrec2 one _ _ _ precedence (Const x) = showsUnaryWith one "Const" precedence x

instance Read2 Const where
  liftReadPrec2 one _ _ _ = parens (readUnaryWith one "Const" Const)

instance Eq a => Eq1 ((,) a) where liftEq = liftEq2 (==)
instance Eq a => Eq1 (Either a) where liftEq = liftEq2 (==)
instance Eq a => Eq1 (Const a) where liftEq = liftEq2 (==)
instance Ord a => Ord1 ((,) a) where liftCompare = liftCompare2 compare
instance Ord a => Ord1 (Either a) where liftCompare = liftCompare2 compare
instance Ord a => Ord1 (Const a) where liftCompare = liftCompare2 compare
instance Show a => Show1 ((,) a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
instance Show a => Show1 (Either a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
instance Show a => Show1 (Const a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
instance Read a => Read1 ((,) a) where liftReadPrec = liftReadPrec2 readPrec readListPrec
instance Read a => Read1 (Either a) where liftReadPrec = liftReadPrec2 readPrec readListPrec
instance Read a => Read1 (Const a) where liftReadPrec = liftReadPrec2 readPrec readListPrec

readsUnary :: Read a => String -> (a -> t) -> String -> ReadS t
readsUnary = readsUnaryWith readsPrec

readsUnary1 :: (Read1 f, Read a) => String -> (f a -> t) -> String -> ReadS t
readsUnary1 = readsUnaryWith readsPrec1

readsBinary1 :: (Read1 f, Read1 g, Read a) => String -> (f a -> g a -> t) -> String -> ReadS t
readsBinary1 = readsBinaryWith readsPrec1 readsPrec1

showsUnary :: Show a => String -> Int -> a -> ShowS
showsUnary = showsUnaryWith showsPrec

showsUnary1 :: (Show1 f, Show a) => String -> Int -> f a -> ShowS
showsUnary1 = showsUnaryWith showsPrec1

showsBinary1 :: (Show1 f, Show1 g, Show a) => String -> Int -> f a -> g a -> ShowS
showsBinary1 = showsBinaryWith showsPrec1 showsPrec1
