-- | Finite sets of ordered elements. Import this module qualified.
module Data.Set (Set, module Operations) where

import Data.Set.Internal (Set)
import Data.Set.Internal as Operations hiding (Set (..), Size, balanced, bin, link, merge)
