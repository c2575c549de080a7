-- | Parsers of lazy strings of bytes.
module Text.Parsec.ByteString.Lazy (Parser, GenParser, parseFromFile) where

import Data.ByteString.Lazy (ByteString)
import qualified Data.ByteString.Lazy as ByteString
import Text.Parsec

-- | A parser of bytes, seen as Latin-1 characters.
type Parser = Parsec ByteString ()

-- | A parser of bytes, with a state @u@.
type GenParser t u = Parsec ByteString u

-- | Parses the contents of a file.
parseFromFile :: Parser a -> FilePath -> IO (Either ParseError a)
parseFromFile parser path = parse parser path <$> ByteString.readFile path
