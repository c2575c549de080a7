-- | The forerunner of "Control.Monad.Except".
module Control.Monad.Error (ErrorT (..), mapErrorT, module Exports) where

import Control.Monad as Exports
import Control.Monad.Error.Class as Exports hiding (liftEither)
import Control.Monad.Fix as Exports
import Control.Monad.Trans as Exports
import Control.Monad.Trans.Error (ErrorT (..), mapErrorT)
