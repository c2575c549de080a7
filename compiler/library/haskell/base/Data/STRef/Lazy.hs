-- | Mutable cells in the lazy 'ST'.
module Data.STRef.Lazy (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef) where

import Control.Monad.ST.Lazy
import Data.STRef (STRef)
import qualified Data.STRef as Strict

-- | A new cell.
newSTRef :: a -> ST s (STRef s a)
newSTRef = strictToLazyST . Strict.newSTRef

-- | What the cell holds.
readSTRef :: STRef s a -> ST s a
readSTRef = strictToLazyST . Strict.readSTRef

-- | Replaces what the cell holds.
writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef cell = strictToLazyST . Strict.writeSTRef cell

-- | Applies a function to what the cell holds.
modifySTRef :: STRef s a -> (a -> a) -> ST s ()
modifySTRef cell = strictToLazyST . Strict.modifySTRef cell
