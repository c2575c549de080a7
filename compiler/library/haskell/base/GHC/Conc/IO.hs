-- | Waiting for times and descriptors.
module GHC.Conc.IO (module GHC.Conc) where

import GHC.Conc
  ( threadDelay, registerDelay, threadWaitRead, threadWaitWrite, threadWaitReadSTM, threadWaitWriteSTM, closeFdWith )
