-- | The part of concurrency that makes sense with one thread.
module Control.Concurrent (module Control.Concurrent.MVar) where

import Control.Concurrent.MVar
