-- | The encoding monad.
module Data.Binary.Put.Internal (PutM (..), Written (..)) where

import Control.Monad (ap)
import Data.ByteString.Builder (Builder)

-- | A result, and the bytes. What follows an action is not run until its bytes or its result are needed.
data Written a = Written a Builder
  deriving Functor

newtype PutM a = Put { unPut :: Written a }
  deriving Functor

instance Applicative PutM where
  pure result = Put (Written result mempty)
  (<*>) = ap
  {-# INLINE (*>) #-}
  first *> second = first >>= const second

instance Monad PutM where
  {-# INLINE (>>=) #-}
  Put (Written earlier before) >>= f = Put (Written result (before <> after))
    where Written result after = unPut (f earlier)

instance Semigroup (PutM ()) where
  {-# INLINE (<>) #-}
  Put (Written _ before) <> second = Put (Written () (before <> case unPut second of Written _ after -> after))

instance Monoid (PutM ()) where mempty = pure ()
