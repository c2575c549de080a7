-- | Showing and reading a newtype around one functor, or around one functor inside another.
module Control.Monad.Trans.Internal.Wrapper (showsLayer, showsLayers, readLayer, readLayers) where

import Data.Functor.Classes
import Text.Read (ReadPrec)

-- | 'liftShowsPrec', given the constructor's name and its field.
showsLayer :: Show1 f => String -> (t -> f a) -> (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> t -> ShowS
showsLayer name field one list precedence = showsUnaryWith (liftShowsPrec one list) name precedence . field

-- | 'showsLayer' for two functors.
showsLayers
  :: (Show1 f, Show1 g) => String -> (t -> f (g a)) -> (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> t -> ShowS
showsLayers name field one list = showsLayer name field (liftShowsPrec one list) (liftShowList one list)

-- | 'liftReadPrec', given the constructor and its name.
readLayer :: Read1 f => String -> (f a -> t) -> ReadPrec a -> ReadPrec [a] -> ReadPrec t
readLayer name make one list = readData (readUnaryWith (liftReadPrec one list) name make)

-- | 'readLayer' for two functors.
readLayers :: (Read1 f, Read1 g) => String -> (f (g a) -> t) -> ReadPrec a -> ReadPrec [a] -> ReadPrec t
readLayers name make one list = readLayer name make (liftReadPrec one list) (liftReadListPrec one list)
