-- | What @foreign import@ and @foreign export@ mean: calls between Haskell and the program that embeds
-- the machine.
--
-- Values cross as text. Each is a letter, a number and a space, and then its parts:
--
-- > b0 b1      False, True            s<n>  n characters follow
-- > i<n>       an integer             l<n>  n elements follow
-- > c<n>       a code point           t<n>  n components follow
-- > d<n>       the bits of a double   m<n>  Nothing (0), or Just (1) and a value
--
-- Arguments cross as one tuple. An export that fails gives @e@, and its message as in @s@.
module Base.Host (HostValue, HostFunction, hostImport, hostExport) where

import Base.Bytes (packString, unpackString)
import Base.Types (Bytes)
import Control.Exception (SomeException, catch, evaluate)
import Control.Monad (guard)
import Data.Char (chr, ord)
import System.IO.Unsafe (unsafePerformIO)

foreign import prim "host.call" hostCall :: Bytes -> Bytes -> IO Bytes
foreign import prim "double.toBits" toBits :: Double -> Int
foreign import prim "double.fromBits" fromBits :: Int -> Double

-- | The host function of this name.
hostImport :: HostFunction f => String -> f
hostImport name = collect name []

-- | A function as the host calls it: from encoded arguments to an encoded result.
hostExport :: HostFunction f => f -> Bytes -> Bytes
hostExport f arguments = unsafePerformIO ((respond >>= evaluate . encode) `catch` failed)
  where
    respond = case decode arguments of
      Just (Tuple values) -> supply f values
      _ -> error "the arguments are malformed"
    failed :: SomeException -> IO Bytes
    failed exception = evaluate (packString (text 'e' (show exception) ""))

data Value
  = Boolean Bool
  | Whole Integer
  | Character Char
  | Floating Double
  | Text String
  | List [Value]
  | Tuple [Value]
  | Optional (Maybe Value)

-- | Functions and actions whose arguments and result are 'HostValue's.
class HostFunction f where
  -- The arguments so far are in reverse.
  collect :: String -> [Value] -> f
  supply :: f -> [Value] -> IO Value

instance (HostValue a, HostFunction f) => HostFunction (a -> f) where
  collect name earlier x = collect name (toValue x : earlier)
  supply _ [] = error "there are too few arguments"
  supply f (value : later) = maybe (error "an argument has the wrong type") (\x -> supply (f x) later) (fromValue value)

instance HostValue a => HostFunction (IO a) where
  collect name arguments = do
    result <- hostCall (packString name) (encode (Tuple (reverse arguments)))
    maybe (error ("the host function " ++ name ++ " gave a result of the wrong type")) pure (decode result >>= fromValue)
  supply action [] = toValue <$> action
  supply _ _ = error "there are too many arguments"

instance {-# OVERLAPPABLE #-} HostValue a => HostFunction a where
  collect name arguments = unsafePerformIO (collect name arguments)
  supply x = supply (pure x :: IO a)

-- | The types whose values can cross to the host and back.
class HostValue a where
  toValue :: a -> Value
  fromValue :: Value -> Maybe a
  listToValue :: [a] -> Value
  listToValue = List . map toValue

instance HostValue Bool where
  toValue = Boolean
  fromValue value = do { Boolean b <- Just value; pure b }

instance HostValue Integer where
  toValue = Whole
  fromValue value = do { Whole n <- Just value; pure n }

instance HostValue Int where
  toValue = Whole . toInteger
  fromValue value = do { Whole n <- Just value; let {i = fromInteger n}; i <$ guard (toInteger i == n) }

instance HostValue Char where
  toValue = Character
  fromValue value = do { Character c <- Just value; pure c }
  listToValue = Text

instance HostValue Double where
  toValue = Floating
  fromValue value = do { Floating x <- Just value; pure x }

instance HostValue Float where
  toValue = Floating . realToFrac
  fromValue value = do { Floating x <- Just value; pure (realToFrac x) }

instance HostValue a => HostValue [a] where
  toValue = listToValue
  fromValue (List values) = traverse fromValue values
  fromValue (Text characters) = traverse (fromValue . Character) characters
  fromValue _ = Nothing

instance HostValue a => HostValue (Maybe a) where
  toValue = Optional . fmap toValue
  fromValue value = do { Optional inner <- Just value; traverse fromValue inner }

instance HostValue () where
  toValue () = Tuple []
  fromValue value = do { Tuple [] <- Just value; pure () }

instance (HostValue a, HostValue b) => HostValue (a, b) where
  toValue (a, b) = Tuple [toValue a, toValue b]
  fromValue value = do { Tuple [a, b] <- Just value; (,) <$> fromValue a <*> fromValue b }

instance (HostValue a, HostValue b, HostValue c) => HostValue (a, b, c) where
  toValue (a, b, c) = Tuple [toValue a, toValue b, toValue c]
  fromValue value = do { Tuple [a, b, c] <- Just value; (,,) <$> fromValue a <*> fromValue b <*> fromValue c }

encode :: Value -> Bytes
encode whole = packString (write whole "")
  where
    write value = case value of
      Boolean b -> heading 'b' (fromEnum b)
      Whole n -> heading 'i' n
      Character c -> heading 'c' (ord c)
      Floating x -> heading 'd' (toBits x)
      Text characters -> text 's' characters
      List values -> parts 'l' values
      Tuple values -> parts 't' values
      Optional inner -> parts 'm' (maybe [] pure inner)
    parts letter values = heading letter (length values) . foldr ((.) . write) id values

heading :: Show n => Char -> n -> ShowS
heading letter number = showChar letter . shows number . showChar ' '

text :: Char -> String -> ShowS
text letter characters = heading letter (length characters) . showString characters

decode :: Bytes -> Maybe Value
decode = fmap fst . value . unpackString
  where
    value [] = Nothing
    value (letter : input) = do
      (digits, _ : rest) <- Just (break (== ' ') input)
      let number = integer digits
          count = fromInteger number
          several wrap = (\(found, after) -> (wrap found, after)) <$> values count [] rest
      case letter of
        'b' -> Just (Boolean (count /= 0), rest)
        'i' -> Just (Whole number, rest)
        'c' -> Just (Character (chr count), rest)
        'd' -> Just (Floating (fromBits count), rest)
        's' -> Just (Text (take count rest), drop count rest)
        'l' -> several List
        't' -> several Tuple
        'm' -> several (Optional . foldr (const . Just) Nothing)
        _ -> Nothing
    values :: Int -> [Value] -> String -> Maybe ([Value], String)
    values 0 found input = Just (reverse found, input)
    values n found input = value input >>= \(next, rest) -> values (n - 1) (next : found) rest
    integer :: String -> Integer
    integer ('-' : digits) = negate (integer digits)
    integer digits = foldl (\n digit -> 10 * n + toInteger (ord digit - ord '0')) 0 digits
