-- | The names of Template Haskell that packages declare instances with. gmc runs no splice.
module Language.Haskell.TH (module Language.Haskell.TH.Syntax, module Language.Haskell.TH.Lib) where

import Language.Haskell.TH.Lib
import Language.Haskell.TH.Syntax hiding (Lift (..), liftData, liftString)
