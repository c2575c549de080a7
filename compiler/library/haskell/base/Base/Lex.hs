{-# LANGUAGE NoImplicitPrelude #-}

-- | The tokens of Haskell, for 'Read'. The lexer is deterministic: it takes the longest token.
module Base.Lex
  ( Lexeme (..), Number, lexToken, lex, lexLitChar, readLitChar, lexDigits
  , isSymbolChar, digitsValue, numberToInteger, numberToRational, numberToRangedRational, numberToFixed
  ) where

import Base.Char
import Base.Core
import Base.List
import Base.Num
import Base.Primitive
import Base.Real
import Base.Show

-- | A token.
data Lexeme = Char Char | String String | Punc String | Ident String | Symbol String | Number Number | EOF
  deriving (Eq, Show)

-- | A numeric literal as it is written: its base, its digits before and after the point, and its exponent.
data Number = Numeral !Integer String String (Maybe Integer)

instance Eq Number where
  first == second = show first == show second

instance Show Number where
  showsPrec precedence (Numeral base whole fraction scale)
    | base /= 10 = showApplied precedence "MkNumber" [shows base, shows (values whole)]
    | otherwise = showApplied precedence "MkDecimal" [shows (values whole), showsPrec 11 decimals, showsPrec 11 scale]
    where
      values = map digitToInt
      decimals = if null fraction then Nothing else Just (values fraction)

-- | The value of a literal that has neither point nor exponent.
numberToInteger :: Number -> Maybe Integer
numberToInteger (Numeral base whole [] Nothing) = Just (digitsValue base whole)
numberToInteger _ = Nothing

-- | The whole part of a literal that has no exponent, and this many decimal places as a whole number.
numberToFixed :: Integer -> Number -> Maybe (Integer, Integer)
numberToFixed places (Numeral base whole fraction Nothing) =
  Just (digitsValue base whole, digitsValue 10 (take (fromInteger places) (fraction ++ repeat '0')))
numberToFixed _ _ = Nothing

-- | The value as a whole number and a power of ten.
mantissaAndScale :: Number -> (Integer, Integer)
mantissaAndScale (Numeral base whole fraction scale) =
  (digitsValue base (whole ++ fraction), maybe 0 id scale - toInteger (length fraction))

timesPowerOfTen :: Integer -> Integer -> Rational
timesPowerOfTen mantissa scale = if scale >= 0 then (mantissa * 10 ^ scale) :% 1 else mantissa % 10 ^ negate scale

-- | The exact value.
numberToRational :: Number -> Rational
numberToRational number = uncurry timesPowerOfTen (mantissaAndScale number)

-- | The exact value, but 0 or 'Nothing' if it has an exponent that takes it far below or above the range.
numberToRangedRational :: (Int, Int) -> Number -> Maybe Rational
numberToRangedRational (lowest, highest) number@(Numeral _ _ _ written) = case written of
  Just power
    | integerBitLength power > 63 -> Nothing
    | mantissa == 0 || magnitude < toInteger lowest - 3 -> Just 0
    | magnitude > toInteger highest + 3 -> Nothing
  _ -> Just (timesPowerOfTen mantissa scale)
  where
    (mantissa, scale) = mantissaAndScale number
    magnitude = scale + toInteger (bytesLength (integerShow mantissa))

-- | The next token after any spaces, and what follows it.
lexToken :: String -> [(Lexeme, String)]
lexToken text = case runScanner token 0 (dropWhile isSpace text) of
  Scanned lexeme _ rest -> [(lexeme, rest)]
  Stuck -> []

-- | The text of the next token after any spaces; empty at the end.
lex :: String -> [(String, String)]
lex text = scannedText token (dropWhile isSpace text)

-- | The text of one character of a literal, which may be an escape.
lexLitChar :: String -> [(String, String)]
lexLitChar text = [(escape, dropEmptyEscapes rest) | (escape, rest) <- scannedText literalChar text]

-- | One character of a literal, which may be an escape.
readLitChar :: String -> [(Char, String)]
readLitChar text = [(c, dropEmptyEscapes rest) | Scanned c _ rest <- [runScanner literalChar 0 text]]

dropEmptyEscapes :: String -> String
dropEmptyEscapes ('\\' : '&' : rest) = dropEmptyEscapes rest
dropEmptyEscapes text = text

-- | One or more decimal digits.
lexDigits :: String -> [(String, String)]
lexDigits = scannedText (munch1 isDigit)

scannedText :: Scanner a -> String -> [(String, String)]
scannedText scanner text = [(take count text, rest) | Scanned _ count rest <- [runScanner scanner 0 text]]

token :: Scanner Lexeme
token = peek >>= maybe (pure EOF) startingWith
  where
    startingWith c
      | isDigit c = Number <$> number
      | isAlpha c || c == '_' = Ident <$> munch1 (\d -> isAlphaNum d || d == '_' || d == '\'')
      | c == '"' = next *> (String <$> stringBody [])
      | c == '\'' = next *> peek >>= \d -> if d == Just '\'' then empty else Char <$> literalChar <* char '\''
      | c `elem` ",;()[]{}`" = Punc [c] <$ next
      | otherwise = operator <$> munch1 isSymbolChar
    operator name = if name `elem` reserved then Punc name else Symbol name
    reserved = ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"]

-- | Whether the character can be part of an operator.
isSymbolChar :: Char -> Bool
isSymbolChar c
  | isAscii c = c `elem` "!#$%&*+./<=>?@\\^|-~:"
  | otherwise = isSymbol c || charCategory c `elem` [11, 12, 17]

number :: Scanner Number
number = char '0' *> (prefixed "xX" 16 <|> prefixed "oO" 8) <|> decimal
  where
    prefixed letters base =
      satisfy (`elem` letters) *> fmap (\whole -> Numeral (toInteger base) whole [] Nothing) (digitsOf base)
    decimal = do
      whole <- munch1 isDigit
      fraction <- char '.' *> munch1 isDigit <|> pure []
      scale <- Just <$> (satisfy (`elem` "eE") *> signed) <|> pure Nothing
      pure (Numeral 10 whole fraction scale)
    signed = char '-' *> (negate <$> natural 10) <|> char '+' *> natural 10 <|> natural 10

natural :: Int -> Scanner Integer
natural base = digitsValue (toInteger base) <$> digitsOf base

digitsOf :: Int -> Scanner String
digitsOf base = munch1 (\c -> isHexDigit c && digitToInt c < base)

-- | The value of digits in a base. Neighbours are joined in rounds, so that long numbers are not quadratic.
digitsValue :: Integer -> String -> Integer
digitsValue base digits = join base (map (toInteger . digitToInt) digits)
  where
    join weight values
      | null (drop 40 values) = foldl' (\total value -> total * weight + value) 0 values
      | otherwise = join (weight * weight) (pairs (if even (length values) then values else 0 : values))
      where
        pairs (high : low : rest) = let !value = high * weight + low in value : pairs rest
        pairs _ = []

-- | The rest of a string literal, given the characters so far in reverse.
stringBody :: String -> Scanner String
stringBody seen = peek >>= \upcoming -> case upcoming of
  Just '"' -> reverse seen <$ next
  _ -> (Nothing <$ nothingEscaped <|> Just <$> literalChar) >>= stringBody . maybe seen (: seen)
  where nothingEscaped = char '\\' *> (char '&' <|> munch1 isSpace *> char '\\')

literalChar :: Scanner Char
literalChar = next >>= \c -> if c == '\\' then escape else pure c
  where
    escape = simple <|> numeric <|> control <|> foldr ((<|>) . named) empty names
    simple = next >>= \c -> maybe empty pure (lookup c (zip "abfnrtv\\\"'" "\a\b\f\n\r\t\v\\\"'"))
    numeric = do
      code <- satisfy (`elem` "xX") *> natural 16 <|> satisfy (`elem` "oO") *> natural 8 <|> natural 10
      if code <= 0x10ffff then pure (intToChar (fromInteger code)) else empty
    control = char '^' *> ((\c -> intToChar (ord c - 64)) <$> satisfy (\c -> c >= '@' && c <= '_'))
    named (name, code) = foldr ((*>) . char) (pure code) name
    -- SOH comes before its prefix SO.
    names = ("DEL", '\DEL') : zip controlNames (iterate (\c -> intToChar (ord c + 1)) '\NUL')

-- | A parser with at most one result, which counts the characters that it takes.
newtype Scanner a = Scanner { runScanner :: Int -> String -> Scanned a }

data Scanned a = Scanned a !Int String | Stuck

instance Functor Scanner where
  fmap f scanner = scanner >>= \x -> pure (f x)

instance Applicative Scanner where
  pure x = Scanner (Scanned x)
  liftA2 f first second = first >>= \x -> fmap (f x) second
  first *> second = first >>= \_ -> second

instance Monad Scanner where
  Scanner first >>= continue = Scanner $ \count text -> case first count text of
    Scanned x taken rest -> runScanner (continue x) taken rest
    Stuck -> Stuck

instance Alternative Scanner where
  empty = Scanner (\_ _ -> Stuck)
  Scanner first <|> Scanner second = Scanner $ \count text -> case first count text of
    Stuck -> second count text
    scanned -> scanned

peek :: Scanner (Maybe Char)
peek = Scanner (\count text -> Scanned (case text of { c : _ -> Just c; [] -> Nothing }) count text)

satisfy :: (Char -> Bool) -> Scanner Char
satisfy test = Scanner $ \count text -> case text of
  c : rest | test c -> Scanned c (count + 1) rest
  _ -> Stuck

next :: Scanner Char
next = satisfy (const True)

char :: Char -> Scanner Char
char c = satisfy (== c)

munch1 :: (Char -> Bool) -> Scanner String
munch1 test = Scanner $ \count text -> case span test text of
  ([], _) -> Stuck
  (taken, rest) -> Scanned taken (count + length taken) rest
