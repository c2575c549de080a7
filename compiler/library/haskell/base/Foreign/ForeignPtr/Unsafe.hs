-- | The plain pointer in a 'ForeignPtr'.
module Foreign.ForeignPtr.Unsafe (unsafeForeignPtrToPtr) where

import Base.ForeignPtr
