{-# LANGUAGE NoImplicitPrelude #-}

-- | Equality, order, the classes from 'Functor' to 'Monad', and the functions that everything else needs.
module Base.Core
  ( module Base.Types
    -- * Comparison
  , Eq (..), Ord (..)
    -- * Functors and monads
  , Functor (..), Applicative (..), Monad (..), MonadFail (..), Alternative (..), MonadPlus (..)
  , (<$>), (=<<), when, unless
    -- * Truth values
  , (&&), (||), not, otherwise
    -- * Functions
  , id, const, (.), flip, ($), ($!), seq, asTypeOf, until
    -- * Pairs and sums
  , fst, snd, curry, uncurry, maybe, either
    -- * Lists
  , foldr, build, map, (++), append, oneShot, IsString (..)
    -- * Coercion
  , Coercible, coerce
    -- * Failure
  , error, errorWithoutStackTrace, undefined
  , patternFailure, missingField, missingMethod, selectorFailure
  ) where

import Base.Primitive
import Base.Types

infixr 9 .
infixr 5 ++
infix 4 ==, /=, <, <=, >, >=
infixl 4 <$>, <$, <*>, *>, <*
infixl 3 <|>
infixr 3 &&
infixr 2 ||
infixl 1 >>, >>=
infixr 1 =<<
infixr 0 $, $!, `seq`

-- | Types whose values can be tested for equality.
class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)

-- | Totally ordered types. Define 'compare' or '<='.
class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare x y
    | x == y = EQ
    | x <= y = LT
    | otherwise = GT
  x < y = case compare x y of { LT -> True; _ -> False }
  x <= y = case compare x y of { GT -> False; _ -> True }
  x > y = case compare x y of { GT -> True; _ -> False }
  x >= y = case compare x y of { LT -> False; _ -> True }
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y

instance Eq Int where
  (==) = intEq
  (/=) = intNe

instance Ord Int where
  compare x y
    | intLt x y = LT
    | intEq x y = EQ
    | otherwise = GT
  (<) = intLt
  (<=) = intLe
  x > y = intLt y x
  x >= y = intLe y x

instance Eq Integer where
  (==) = integerEq
  (/=) = integerNe

instance Ord Integer where
  compare x y
    | integerLt x y = LT
    | integerEq x y = EQ
    | otherwise = GT
  (<) = integerLt
  (<=) = integerLe
  x > y = integerLt y x
  x >= y = integerLe y x

instance Eq Char where
  x == y = charToInt x == charToInt y
  x /= y = charToInt x /= charToInt y

instance Ord Char where
  compare x y = compare (charToInt x) (charToInt y)
  x < y = charToInt x < charToInt y
  x <= y = charToInt x <= charToInt y
  x > y = charToInt x > charToInt y
  x >= y = charToInt x >= charToInt y

instance Eq Bool where
  True == y = y
  False == y = not y

instance Ord Bool where
  compare x y = compare (valueTag x) (valueTag y)

instance Eq Ordering where
  LT == LT = True
  EQ == EQ = True
  GT == GT = True
  _ == _ = False

instance Ord Ordering where
  compare x y = compare (valueTag x) (valueTag y)

instance Eq () where
  () == () = True

instance Ord () where
  compare () () = EQ

instance Eq a => Eq [a] where
  [] == [] = True
  (x : xs) == (y : ys) = x == y && xs == ys
  _ == _ = False

instance Ord a => Ord [a] where
  compare [] [] = EQ
  compare [] _ = LT
  compare _ [] = GT
  compare (x : xs) (y : ys) = case compare x y of
    EQ -> compare xs ys
    unequal -> unequal

instance Eq a => Eq (Maybe a) where
  Nothing == Nothing = True
  Just x == Just y = x == y
  _ == _ = False

instance Ord a => Ord (Maybe a) where
  compare Nothing Nothing = EQ
  compare Nothing _ = LT
  compare _ Nothing = GT
  compare (Just x) (Just y) = compare x y

instance (Eq a, Eq b) => Eq (Either a b) where
  Left x == Left y = x == y
  Right x == Right y = x == y
  _ == _ = False

instance (Ord a, Ord b) => Ord (Either a b) where
  compare (Left x) (Left y) = compare x y
  compare (Left _) _ = LT
  compare _ (Left _) = GT
  compare (Right x) (Right y) = compare x y

-- | Types that can be mapped over.
class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  x <$ xs = fmap (const x) xs

-- | Functors whose effects can be put in sequence. Define 'pure', and '<*>' or 'liftA2'.
class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  fs <*> xs = liftA2 id fs xs
  liftA2 f xs ys = fmap f xs <*> ys
  xs *> ys = (id <$ xs) <*> ys
  xs <* ys = liftA2 const xs ys

-- | Applicative functors in which an effect may depend on an earlier result.
class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  m >> next = m >>= \_ -> next
  return = pure

-- | Monads in which a pattern of a @do@ block may fail to match.
class Monad m => MonadFail m where
  fail :: String -> m a

-- | Applicative functors with failure and choice.
class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some item = oneOrMore
    where oneOrMore = liftA2 (:) item (oneOrMore <|> pure [])
  many item = anyNumber
    where anyNumber = liftA2 (:) item anyNumber <|> pure []

-- | Monads with failure and choice.
class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus = (<|>)

-- | 'fmap' as an operator.
(<$>) :: Functor f => (a -> b) -> f a -> f b
f <$> xs = fmap f xs

-- | '>>=' with its operands swapped.
(=<<) :: Monad m => (a -> m b) -> m a -> m b
next =<< m = m >>= next

-- | Runs the action only if the condition holds.
when :: Applicative f => Bool -> f () -> f ()
{-# INLINE when #-}
when condition action = if condition then action else pure ()

-- | Runs the action only if the condition does not hold.
unless :: Applicative f => Bool -> f () -> f ()
{-# INLINE unless #-}
unless condition action = if condition then pure () else action

instance Functor IO where
  fmap f m = bindIO m (\x -> returnIO (f x))

instance Applicative IO where
  pure = returnIO
  mf <*> mx = bindIO mf (\f -> bindIO mx (\x -> returnIO (f x)))
  liftA2 f mx my = bindIO mx (\x -> bindIO my (\y -> returnIO (f x y)))
  m *> next = bindIO m (\_ -> next)

instance Monad IO where
  (>>=) = bindIO

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure x = [x]
  {-# INLINE (<*>) #-}
  fs <*> xs = [f x | f <- fs, x <- xs]
  {-# INLINE liftA2 #-}
  liftA2 f xs ys = [f x y | x <- xs, y <- ys]
  {-# INLINE (*>) #-}
  xs *> ys = [y | _ <- xs, y <- ys]

instance Monad [] where
  {-# INLINE (>>=) #-}
  xs >>= f = [y | x <- xs, y <- f x]
  {-# INLINE (>>) #-}
  xs >> ys = xs *> ys

instance MonadFail [] where
  fail _ = []

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance MonadPlus []

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure = Just
  Just f <*> m = fmap f m
  Nothing <*> _ = Nothing
  liftA2 f (Just x) (Just y) = Just (f x y)
  liftA2 _ _ _ = Nothing
  Just _ *> m = m
  Nothing *> _ = Nothing

instance Monad Maybe where
  Just x >>= next = next x
  Nothing >>= _ = Nothing

instance MonadFail Maybe where
  fail _ = Nothing

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> other = other
  found <|> _ = found

instance MonadPlus Maybe

instance Functor (Either e) where
  fmap _ (Left e) = Left e
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure = Right
  Left e <*> _ = Left e
  Right f <*> m = fmap f m
  Left e *> _ = Left e
  Right _ *> m = m

instance Monad (Either e) where
  Left e >>= _ = Left e
  Right x >>= next = next x

instance Functor ((,) a) where
  fmap f (a, x) = (a, f x)

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure = const
  f <*> g = \r -> f r (g r)
  liftA2 combine f g = \r -> combine (f r) (g r)

instance Monad ((->) r) where
  f >>= next = \r -> next (f r) r

-- | Conjunction, lazy in its second operand.
(&&) :: Bool -> Bool -> Bool
True && y = y
False && _ = False

-- | Disjunction, lazy in its second operand.
(||) :: Bool -> Bool -> Bool
True || _ = True
False || y = y

-- | Negation.
not :: Bool -> Bool
not True = False
not False = True

-- | 'True', for the last guard.
otherwise :: Bool
otherwise = True

-- | The identity function.
id :: a -> a
id x = x

-- | The function that always gives this value.
const :: a -> b -> a
const x _ = x

-- | Composition.
(.) :: (b -> c) -> (a -> b) -> a -> c
{-# INLINE (.) #-}
f . g = \x -> f (g x)

-- | The function with its first two arguments swapped.
flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

-- | Application, with the lowest precedence.
($) :: (a -> b) -> a -> b
f $ x = f x

-- | Application that evaluates the argument first.
($!) :: (a -> b) -> a -> b
f $! (!x) = f x

-- | Evaluates the first argument and gives the second.
seq :: a -> b -> b
seq !_ y = y

-- | 'const', at the type of its second argument.
asTypeOf :: a -> a -> a
asTypeOf x _ = x

-- | Applies the function until the condition holds.
until :: (a -> Bool) -> (a -> a) -> a -> a
until done step = go
  where go x = if done x then x else go (step x)

-- | The first component.
fst :: (a, b) -> a
fst (x, _) = x

-- | The second component.
snd :: (a, b) -> b
snd (_, y) = y

-- | Turns a function of a pair into one of two arguments.
curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

-- | Turns a function of two arguments into one of a pair.
uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

-- | Case analysis of a 'Maybe'.
maybe :: b -> (a -> b) -> Maybe a -> b
maybe nothing _ Nothing = nothing
maybe _ just (Just x) = just x

-- | Case analysis of an 'Either'.
either :: (a -> c) -> (b -> c) -> Either a b -> c
either left _ (Left x) = left x
either _ right (Right y) = right y

-- | Replaces a list's constructors. The optimizer fuses it with 'build'.
foldr :: (a -> b -> b) -> b -> [a] -> b
foldr cons nil = go
  where
    go [] = nil
    go (x : xs) = cons x (go xs)

-- | The list that a producer makes from the list constructors.
build :: (forall list. (a -> list -> list) -> list -> list) -> [a]
build produce = produce (:) []

-- | Applies the function to every element.
map :: (a -> b) -> [a] -> [b]
{-# INLINE map #-}
map f xs = build (\cons nil -> foldr (\x rest -> cons (f x) rest) nil xs)

-- | One list after the other.
(++) :: [a] -> [a] -> [a]
{-# INLINE (++) #-}
xs ++ ys = foldr (:) ys xs

-- | What the optimizer calls for a '++' that did not fuse.
append :: [a] -> [a] -> [a]
append [] ys = ys
append (x : xs) ys = x : append xs ys

-- | Tells the optimizer that a function is applied at most once, so that work may move inside it.
oneShot :: (a -> b) -> a -> b
oneShot f = f

-- | Types of string literals under @OverloadedStrings@.
class IsString a where
  fromString :: String -> a

instance a ~ Char => IsString [a] where
  fromString text = unsafeCoerce text

-- | Pairs of types with the same representation. The type checker makes the instances.
class Coercible (a :: k) (b :: k)

-- | Converts between types with the same representation, at no cost.
coerce :: Coercible a b => a -> b
coerce x = unsafeCoerce x

-- | Raises an @ErrorCall@ with this message.
foreign import link "Base.Exception.errorCall" error :: String -> a

-- | 'error', which does not say where it was called.
errorWithoutStackTrace :: String -> a
errorWithoutStackTrace message = error message

-- | A value that raises an @ErrorCall@ when it is needed.
undefined :: a
undefined = error "Prelude.undefined"

-- | What a match that runs out of cases does.
foreign import link "Base.Exception.raisePatternMatchFail" patternFailure :: String -> a

-- | A field that a record construction left out.
foreign import link "Base.Exception.raiseRecConError" missingField :: String -> a

-- | A method that an instance left out.
foreign import link "Base.Exception.raiseNoMethodError" missingMethod :: String -> a

-- | What a selector does with a constructor that lacks its field.
foreign import link "Base.Exception.raiseRecSelError" selectorFailure :: String -> a
