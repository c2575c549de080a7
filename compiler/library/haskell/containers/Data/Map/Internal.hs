{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

-- | "Data.Map.Lazy" and its merges, with the nodes of the tree.
module Data.Map.Internal
  ( Map (Bin, Tip), Size, module Data.Map.Lazy, module Data.Map.Merge.Lazy
  , bin, balance, balanceL, balanceR, link, link2, glue, insertMin, insertMax, delta
  ) where

import Data.Map.Internal.Tree
import Data.Map.Lazy
import Data.Map.Merge.Lazy

type Size = Int

-- | A node with the number of its entries.
pattern Bin :: Size -> k -> a -> Map k a -> Map k a -> Map k a
pattern Bin count key value left right <- Node (subtract 1 -> count) key value left right
  where Bin count key value left right = Node (count + 1) key value left right
{-# COMPLETE Bin, Tip #-}

-- | A node whose children are in balance, or one of which may be slightly too heavy.
bin, balanceL, balanceR :: k -> a -> Map k a -> Map k a -> Map k a
bin = node
balanceL = balanceLeft
balanceR = balanceRight

-- | Joins two trees, the first of which has the lesser keys.
link2 :: Map k a -> Map k a -> Map k a
link2 = append

-- | Adds an entry whose key is less, or greater, than all others.
insertMin, insertMax :: k -> a -> Map k a -> Map k a
insertMin key value = link key value Tip
insertMax key value tree = link key value tree Tip

-- | How many times a child may outweigh the other.
delta :: Int
delta = 3
