-- | Pictures of the trees in maps of integers.
module Data.IntMap.Internal.Debug (showTree, showTreeWith) where

import Data.IntMap (IntMap)
import Data.IntMap.Internal.Picture

showTree :: Show a => IntMap a -> String
showTree = showTreeWith True False

-- | 'showTree', hanging or on its side, and wide or not.
showTreeWith :: Show a => Bool -> Bool -> IntMap a -> String
showTreeWith hangs isWide = drawPatricia hangs isWide (\key value -> show key ++ ":=" ++ show value)
