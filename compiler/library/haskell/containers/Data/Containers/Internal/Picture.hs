-- | Pictures of binary trees, for debugging.
module Data.Containers.Internal.Picture (Shape (..), draw) where

-- | No tree, a label alone, or a label with two subtrees.
data Shape = Missing | Single String | Fork String Shape Shape

-- | A line for each node. The tree hangs from its root, or else lies on its side with its right subtree on top. A wide
-- picture has a line between each two.
draw :: Bool -> Bool -> Shape -> String
draw hangs isWide = unlines . if hangs then hanging "" "" else lying "" "" ""
  where
    -- Each is given what starts the line of the node, and those of what is above and below it.
    hanging own below (Fork label left right) = [own ++ label] ++ child "|  " left ++ child "   " right
      where child bar tree = gap below ++ hanging (below ++ "+--") (below ++ bar) tree
    hanging own _ tree = [own ++ leaf tree]

    lying above own below (Fork label left right) = concat
      [ lying (above ++ "   ") (above ++ "+--") (above ++ "|  ") right, gap above, [own ++ label], gap below
      , lying (below ++ "|  ") (below ++ "+--") (below ++ "   ") left
      ]
    lying _ own _ tree = [own ++ leaf tree]

    gap start = [start ++ "|" | isWide]
    leaf (Single label) = label
    leaf _ = "|"
