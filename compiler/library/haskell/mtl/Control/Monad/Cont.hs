-- | Actions in continuation-passing style, with their class.
module Control.Monad.Cont
  ( ContT (..), Cont, cont, runCont, mapCont, mapContT, withCont, withContT
  , module Exports
  ) where

import Control.Monad as Exports
import Control.Monad.Cont.Class as Exports
import Control.Monad.Trans as Exports
import Control.Monad.Trans.Cont
