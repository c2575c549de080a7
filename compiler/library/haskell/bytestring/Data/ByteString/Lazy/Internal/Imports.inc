-- What Elements.inc and Positions.inc need in order to work on lazy strings of bytes.

import Data.ByteString.Internal.Byte (newline)
import Data.ByteString.Lazy.Internal.Batch
import Data.ByteString.Lazy.Internal.Chunks (ByteString (Chunks), emptyError, indexError)
import Data.ByteString.Lazy.Internal.Chunks as Shared hiding (ByteString (..), characters, emptyError, indexError)
import Data.ByteString.Lazy.Internal.IO as Shared
import Data.Int (Int64)
import qualified Data.List as List
import Data.Maybe (listToMaybe)
import Prelude (Bool, Eq (..), IO, Maybe (..), Ord (..), Semigroup (..))
import Prelude (flip, fmap, fromIntegral, fst, maybe, not, otherwise, snd, uncurry, (++), (.), (<$>))
import System.IO (Handle, stdout)
