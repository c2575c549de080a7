{-# LANGUAGE MagicHash #-}

-- | The machine's arrays as unlifted ones, for the constructors that show them so.
module Base.Lifted (Bytes (Bytes), Slots (Slots), Owned (MutableBytes, MutableSlots), own, disown) where

import Base.Primitive (Slots)
import Base.Types (Bytes)
import Base.Unboxed

foreign import box Bytes :: ByteArray# -> Bytes
foreign import box Slots :: Array# a -> Slots a

-- | An array that the thread @s@ may change.
newtype Owned s array = Owned array

foreign import box MutableBytes :: MutableByteArray# s -> Owned s Bytes
foreign import box MutableSlots :: MutableArray# s a -> Owned s (Slots a)

own :: array -> Owned s array
own = Owned

disown :: Owned s array -> array
disown (Owned array) = array
