-- | The monads in which the elements of vectors are read.
module Data.Vector.Fusion.Util (Box (..), Id (..), delay_inline, delayed_min) where

import Data.Primitive.Internal.Boxed (Box (..))

newtype Id a = Id { unId :: a }
  deriving Functor

instance Applicative Id where { pure = Id; Id f <*> Id x = Id (f x) }
instance Monad Id where Id x >>= f = f x

delay_inline :: (a -> b) -> a -> b
delay_inline = id

delayed_min :: Int -> Int -> Int
delayed_min = min
