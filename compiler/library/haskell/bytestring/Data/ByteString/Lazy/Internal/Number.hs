-- | Reading decimal numbers from the start of a lazy string of bytes.
module Data.ByteString.Lazy.Internal.Number (readInt, readInteger) where

import qualified Data.ByteString.Char8 as Strict
import Data.ByteString.Lazy.Internal.Chunks (ByteString (..))

-- | The number at the start, which may have a sign and wraps if it is too large, and the rest.
readInt :: ByteString -> Maybe (Int, ByteString)
readInt = acrossChunks Strict.readInt

-- | The number at the start, which may have a sign, and the rest.
readInteger :: ByteString -> Maybe (Integer, ByteString)
readInteger = acrossChunks Strict.readInteger

-- | Joins the first two chunks for as long as the number may go on into the second.
acrossChunks :: (Strict.ByteString -> Maybe (a, Strict.ByteString)) -> ByteString -> Maybe (a, ByteString)
acrossChunks _ (Chunks []) = Nothing
acrossChunks parse (Chunks (chunk : later)) = case parse chunk of
  Just (number, rest) | not (Strict.null rest) -> Just (number, Chunks (rest : later))
  Nothing | Strict.length chunk > 1 -> Nothing
  parsed -> case later of
    [] -> fmap (const (Chunks [])) <$> parsed
    second : others -> acrossChunks parse (Chunks (chunk <> second : others))
