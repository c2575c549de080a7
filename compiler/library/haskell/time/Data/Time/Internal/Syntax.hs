-- | Formats that both show and parse, and ways to put them together.
module Data.Time.Internal.Syntax where

import Control.Monad
import Data.Char (isDigit)
import Data.Fixed
import Data.Maybe (fromMaybe)
import Data.Time.Internal.Day (padLeft)
import Text.ParserCombinators.ReadP

infixr 5 &, <&, &>

-- | A way to write values, which may not suit them all, and to read them back.
data Format t = Format {formatShowM :: t -> Maybe String, formatReadP :: ReadP t}

-- | The text of a value that the format suits.
formatShow :: Format t -> t -> String
formatShow format = fromMaybe (error "formatShow: bad value") . formatShowM format

-- | The value that a whole text describes.
formatParseM :: MonadFail m => Format t -> String -> m t
formatParseM = parseWhole . formatReadP

parseWhole :: MonadFail m => ReadP t -> String -> m t
parseWhole parser text = case [value | (value, "") <- readP_to_S parser text] of
  [value] -> pure value
  [] -> fail ("no parse of " ++ show text)
  _ -> fail ("multiple parses of " ++ show text)

-- | The format of another type, given how to build its values where possible, and how to take them apart.
checked :: (a -> Maybe b) -> (b -> a) -> Format a -> Format b
checked build parts format = Format (formatShowM format . parts) (formatReadP format >>= maybe pfail pure . build)

-- | 'checked' where building cannot fail.
converted :: (a -> b) -> (b -> a) -> Format a -> Format b
converted build = checked (Just . build)

-- | One format and then another.
(&) :: Format a -> Format b -> Format (a, b)
Format showFirst first & Format showSecond second =
  Format (\(a, b) -> liftM2 (++) (showFirst a) (showSecond b)) (liftM2 (,) first second)

-- | A format after a fixed text.
(&>) :: String -> Format a -> Format a
text &> format = Format (fmap (text ++) . formatShowM format) (string text *> formatReadP format)

-- | A format before a fixed text.
(<&) :: Format a -> String -> Format a
format <& text = Format (fmap (++ text) . formatShowM format) (formatReadP format <* string text)

-- | Writes nothing for zero, and reads nothing as zero.
unlessZero :: (Eq a, Num a) => Format a -> Format a
unlessZero format = Format (\n -> if n == 0 then Just "" else formatShowM format n) (option 0 (formatReadP format))

-- | Whether a number is never negative, has a sign if it is, or always has one.
data Sign = Unsigned | MayBeNegative | Signed

-- | A whole number, padded to so many digits if a count is given, and then read only with that many.
whole :: Integral a => Sign -> Maybe Int -> Format a
whole sign size = withSign sign (Format (Just . padded size . show . toInteger) (fromInteger . read <$> digits size))

-- | A number that is not negative and may have a fraction. The count is of the digits before that.
decimal :: HasResolution places => Maybe Int -> Format (Fixed places)
decimal size = withSign Unsigned (Format (Just . write) parser)
  where
    write n = let (before, after) = span isDigit (showFixed True n) in padded size before ++ after
    parser = (\before after -> read (before ++ after)) <$> digits size <*> option "" fraction
    fraction = ('.' :) <$> (satisfy (`elem` ".,") *> digits Nothing)

padded :: Maybe Int -> String -> String
padded = maybe id (`padLeft` '0')

digits :: Maybe Int -> ReadP String
digits = ($ satisfy isDigit) . maybe many1 count

withSign :: (Ord a, Num a) => Sign -> Format a -> Format a
withSign sign (Format write magnitude) = Format (\n -> liftM2 (++) (symbol n) (write (abs n))) (parser <*> magnitude)
  where
    symbol n = case sign of
      Unsigned -> "" <$ guard (n >= 0)
      MayBeNegative -> Just ['-' | n < 0]
      Signed -> Just (if n < 0 then "-" else "+")
    parser = case sign of
      Unsigned -> pure id
      MayBeNegative -> option id (negate <$ char '-')
      Signed -> (negate <$ char '-') +++ (id <$ char '+')
