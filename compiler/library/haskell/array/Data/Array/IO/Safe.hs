-- | "Data.Array.IO", by its older name.
module Data.Array.IO.Safe (module Data.Array.IO) where

import Data.Array.IO
