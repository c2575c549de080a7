-- | Building long texts from many small pieces, in linear time.
module Data.Text.Lazy.Builder (Builder, toLazyText, singleton, fromText, fromLazyText, fromString, flush) where

import Data.ByteString.Lazy.Internal.Batch (batches)
import qualified Data.String as String
import qualified Data.Text as Strict
import qualified Data.Text.Lazy as Lazy

-- | A text that can be joined to another in constant time.
newtype Builder = Builder ([Strict.Text] -> [Strict.Text])

instance Semigroup Builder where
  Builder first <> second = Builder (\rest -> first (case second of Builder pieces -> pieces rest))

instance Monoid Builder where
  mempty = Builder id

instance String.IsString Builder where
  fromString = fromString

instance Show Builder where
  showsPrec precedence = showsPrec precedence . toLazyText

instance Eq Builder where
  first == second = toLazyText first == toLazyText second

instance Ord Builder where
  compare first second = compare (toLazyText first) (toLazyText second)

-- | The text, in chunks that are made as they are needed.
toLazyText :: Builder -> Lazy.Text
toLazyText (Builder pieces) = Lazy.fromChunks (map Strict.concat (batches (pieces [])))

-- | One character.
singleton :: Char -> Builder
singleton = fromText . Strict.singleton

-- | The characters of a strict text.
fromText :: Strict.Text -> Builder
fromText text = Builder (text :)

-- | The characters of a lazy text.
fromLazyText :: Lazy.Text -> Builder
fromLazyText text = Builder (Lazy.toChunks text ++)

-- | The characters of a string.
fromString :: String -> Builder
fromString = fromLazyText . Lazy.pack

-- | No characters.
flush :: Builder
flush = mempty
