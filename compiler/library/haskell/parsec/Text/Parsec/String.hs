-- | Parsers of strings and of other lists.
module Text.Parsec.String (Parser, GenParser, parseFromFile) where

import Text.Parsec

-- | A parser of a string.
type Parser = Parsec String ()

-- | A parser of a list of tokens @t@, with a state @u@.
type GenParser t u = Parsec [t] u

-- | Parses the contents of a file.
parseFromFile :: Parser a -> FilePath -> IO (Either ParseError a)
parseFromFile parser path = parse parser path <$> readFile path
