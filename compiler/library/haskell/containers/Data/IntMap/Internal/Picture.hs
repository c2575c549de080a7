-- | Pictures of Patricia trees.
module Data.IntMap.Internal.Picture (drawPatricia) where

import Data.Containers.Internal.Picture
import Data.IntMap.Internal.Tree

-- | 'draw', given the label of a leaf. As in containers, the negative keys are on the right of the root.
drawPatricia :: Bool -> Bool -> (Key -> a -> String) -> IntMap a -> String
drawPatricia hangs isWide label = draw hangs isWide . shape
  where
    shape (Branch 0 negative others) = Fork "*" (shape others) (shape negative)
    shape (Branch _ left right) = Fork "*" (shape left) (shape right)
    shape (Leaf key value) = Single (' ' : label key value)
    shape Nil = Missing
