-- | Ways around the guarantees of 'ST'.
module Control.Monad.ST.Unsafe (unsafeInterleaveST, unsafeDupableInterleaveST, unsafeIOToST, unsafeSTToIO) where

import Base.IO (unsafeInterleaveIO)
import Base.ST

-- | Puts a computation off until its result is needed.
unsafeInterleaveST, unsafeDupableInterleaveST :: ST s a -> ST s a
unsafeInterleaveST (ST action) = ST (unsafeInterleaveIO action)
unsafeDupableInterleaveST = unsafeInterleaveST
