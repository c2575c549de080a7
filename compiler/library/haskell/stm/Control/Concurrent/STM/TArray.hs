-- | Arrays whose elements are variables of transactions.
module Control.Concurrent.STM.TArray (TArray) where

import Base.Thread.STM
import Control.Monad (replicateM)
import Data.Array.Base (IArray (..))
import Data.Array.IArray (Array, Ix, listArray, rangeSize)
import Data.Array.Internal.Mutable (MArray (..))
import Data.Array.Internal.Storage (Contents (Boxed), fromContents)

newtype TArray i e = TArray (Array i (TVar e))

instance Ix i => Eq (TArray i e) where
  TArray one == TArray other = one == other

instance MArray TArray e STM where
  getBounds (TArray cells) = pure (bounds cells)
  getNumElements (TArray cells) = pure (numElements cells)
  newArray limits element = TArray . listArray limits <$> replicateM (rangeSize limits) (newTVar element)
  newArray_ limits = newArray limits (errorWithoutStackTrace "MArray: undefined array element")
  unsafeRead (TArray cells) offset = readTVar (unsafeAt cells offset)
  unsafeWrite (TArray cells) offset = writeTVar (unsafeAt cells offset)
  withContents (TArray cells) use = traverse readTVar cells >>= STM . use . Boxed
  adoptContents make = TArray <$> (STM (make >>= fromContents) >>= traverse newTVar)
