-- What Elements.inc and Positions.inc need in order to work on single bytes.

import Base.Core (build)
import Base.Primitive (bytesFind, bytesIndex8, wordLt)
import Data.ByteString.Internal.Byte
import Data.ByteString.Internal.Shared
import Data.ByteString.Internal.Slice (ByteString (Slice), repeated)
import qualified Data.List as List
import Data.Maybe (isJust, isNothing)
import Prelude (Bool (..), Eq (..), IO, Int, Maybe (..), Monoid (..), Num (..), Ord (..), Semigroup (..))
import Prelude (flip, fmap, fst, maybe, not, otherwise, snd, uncurry, ($!), (&&), (.), (<$>), (||))
import System.IO (Handle, stdout)
