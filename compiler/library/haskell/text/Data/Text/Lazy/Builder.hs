-- | Building long texts from many small pieces, in linear time.
module Data.Text.Lazy.Builder
  ( Builder, toLazyText, singleton, fromText, fromLazyText, fromString, flush, toLazyTextWith
  ) where

import qualified Data.ByteString.Builder as Bytes
import qualified Data.ByteString.Lazy as Bytes (toChunks)
import qualified Data.String as String
import qualified Data.Text as Strict
import Data.Text.Internal.Utf8 (Text (..))
import qualified Data.Text.Lazy as Lazy

-- | A text that can be joined to another in constant time. It builds UTF-8, and a character of several bytes is
-- one piece, which no chunk ends inside.
newtype Builder = Builder Bytes.Builder
  deriving (Semigroup, Monoid)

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
toLazyText (Builder bytes) = Lazy.fromChunks (map Text (Bytes.toChunks (Bytes.toLazyByteString bytes)))

-- | One character.
singleton :: Char -> Builder
singleton c = if c < '\x80' then Builder (Bytes.char7 c) else fromText (Strict.singleton c)

-- | The characters of a strict text.
fromText :: Strict.Text -> Builder
fromText (Text bytes) = Builder (Bytes.byteString bytes)

-- | The characters of a lazy text.
fromLazyText :: Lazy.Text -> Builder
fromLazyText = foldMap fromText . Lazy.toChunks

-- | The characters of a string.
fromString :: String -> Builder
fromString = fromLazyText . Lazy.pack

-- | No characters.
flush :: Builder
flush = mempty

-- | 'toLazyText', which chooses the size of the first chunk for itself.
toLazyTextWith :: Int -> Builder -> Lazy.Text
toLazyTextWith _ = toLazyText
