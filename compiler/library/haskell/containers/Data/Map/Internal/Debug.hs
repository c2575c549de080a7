-- | Pictures of the trees in maps, and checks of their invariants.
module Data.Map.Internal.Debug (showTree, showTreeWith, valid, ordered, balanced, validsize) where

import Data.Containers.Internal.Picture
import Data.Map.Internal.Fold (keys)
import Data.Map.Internal.Tree

showTree :: (Show k, Show a) => Map k a -> String
showTree = showTreeWith (\key value -> show key ++ ":=" ++ show value) True False

-- | 'showTree' with labels of one's own, hanging or on its side, and wide or not.
showTreeWith :: (k -> a -> String) -> Bool -> Bool -> Map k a -> String
showTreeWith label hangs isWide = draw hangs isWide . shape
  where
    shape (Node _ key value Tip Tip) = Single (label key value)
    shape (Node _ key value left right) = Fork (label key value) (shape left) (shape right)
    shape Tip = Missing

-- | Whether the keys ascend.
ordered :: Ord k => Map k a -> Bool
ordered tree = and (zipWith (<) (keys tree) (drop 1 (keys tree)))

-- | Whether no child is too heavy, and whether each node has the right size.
balanced, validsize :: Map k a -> Bool
balanced = everyNode (\_ left right -> left <= 3 * right && right <= 3 * left)
validsize = everyNode (\total left right -> total == left + right)

everyNode :: (Int -> Int -> Int -> Bool) -> Map k a -> Bool
everyNode holds (Node total _ _ left right) =
  holds total (weight left) (weight right) && all (everyNode holds) [left, right]
everyNode _ Tip = True
