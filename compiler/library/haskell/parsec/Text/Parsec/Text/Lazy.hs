-- | Parsers of lazy text.
module Text.Parsec.Text.Lazy (Parser, GenParser, parseFromFile) where

import Data.Text.Lazy (Text)
import qualified Data.Text.Lazy.IO as Text
import Text.Parsec

-- | A parser of lazy text.
type Parser = Parsec Text ()

-- | A parser of lazy text, with a state @u@.
type GenParser u = Parsec Text u

-- | Parses the contents of a file.
parseFromFile :: Parser a -> FilePath -> IO (Either ParseError a)
parseFromFile parser path = parse parser path <$> Text.readFile path
