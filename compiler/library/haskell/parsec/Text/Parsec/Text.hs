-- | Parsers of text.
module Text.Parsec.Text (Parser, GenParser, parseFromFile) where

import Data.Text (Text)
import qualified Data.Text.IO as Text
import Text.Parsec

-- | A parser of text.
type Parser = Parsec Text ()

-- | A parser of text, with a state @u@.
type GenParser u = Parsec Text u

-- | Parses the contents of a file.
parseFromFile :: Parser a -> FilePath -> IO (Either ParseError a)
parseFromFile parser path = parse parser path <$> Text.readFile path
