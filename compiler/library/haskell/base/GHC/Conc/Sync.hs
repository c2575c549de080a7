-- | Threads and transactions.
module GHC.Conc.Sync (module GHC.Conc) where

import GHC.Conc hiding
  ( threadDelay, registerDelay, threadWaitRead, threadWaitWrite, threadWaitReadSTM, threadWaitWriteSTM, closeFdWith )
