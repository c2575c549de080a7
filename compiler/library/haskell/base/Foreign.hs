-- | Pointers, memory, and numbers of fixed widths.
module Foreign (module Everything) where

import Data.Bits as Everything
import Data.Int as Everything
import Data.Word as Everything
import Foreign.ForeignPtr as Everything
import Foreign.Marshal as Everything
import Foreign.Ptr as Everything
import Foreign.StablePtr as Everything
import Foreign.Storable as Everything
