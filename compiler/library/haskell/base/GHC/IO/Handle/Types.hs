-- | The types of handles. Their insides are the machine's.
module GHC.IO.Handle.Types
  ( Handle, BufferMode (..), Newline (..), nativeNewline
  , NewlineMode (..), noNewlineTranslation, universalNewlineMode, nativeNewlineMode
  ) where

import System.IO
