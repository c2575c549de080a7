-- | Trees whose nodes have any number of children.
module Data.Tree
  ( Tree (..), Forest, foldTree, flatten, levels, drawTree, drawForest
  , unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM, unfoldTreeM_BF, unfoldForestM_BF
  ) where

import Base.Show (showRecord)
import Control.DeepSeq
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Foldable (toList)
import Data.Functor.Classes
import Data.List (mapAccumL)
import GHC.Read (expectP, readField)
import Text.Read (Lexeme (..), parens, prec, reset)

-- | A label and a list of subtrees.
data Tree a = Node {rootLabel :: a, subForest :: [Tree a]}
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable)

-- | A list of trees.
type Forest a = [Tree a]

instance Eq1 Tree where
  liftEq equal (Node x xs) (Node y ys) = equal x y && liftEq (liftEq equal) xs ys

instance Ord1 Tree where
  liftCompare order (Node x xs) (Node y ys) = order x y <> liftCompare (liftCompare order) xs ys

instance Show1 Tree where
  liftShowsPrec one list precedence (Node label children) =
    showRecord precedence "Node" [("rootLabel", one 0 label), ("subForest", liftShowList one list children)]

instance Read1 Tree where
  liftReadPrec one list = parens $ prec 11 $ Node
    <$> (expectP (Ident "Node") *> expectP (Punc "{") *> readField "rootLabel" (reset one) <* expectP (Punc ","))
    <*> (readField "subForest" (reset (liftReadListPrec one list)) <* expectP (Punc "}"))

instance Applicative Tree where
  pure label = Node label []
  Node f functions <*> tree@(Node label children) = Node (f label) (map (fmap f) children ++ map (<*> tree) functions)

instance Monad Tree where
  Node label children >>= f = case f label of Node new grafted -> Node new (grafted ++ map (>>= f) children)

instance MonadFix Tree where
  mfix f = Node label [mfix ((!! position) . subForest . f) | (position, _) <- zip [0 ..] children]
    where Node label children = f label

instance MonadZip Tree where
  mzipWith f (Node x xs) (Node y ys) = Node (f x y) (zipWith (mzipWith f) xs ys)

instance NFData a => NFData (Tree a) where
  rnf (Node label children) = rnf label `seq` rnf children

-- | Replaces each node by a function of its label and of the results for its children.
foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node label children) = f label (map (foldTree f) children)

-- | The labels, each before those below it.
flatten :: Tree a -> [a]
flatten = toList

-- | The labels at each depth.
levels :: Tree a -> [[a]]
levels tree = map (map rootLabel) (takeWhile (not . null) (iterate (concatMap subForest) [tree]))

-- | Draws a tree in ASCII.
drawTree :: Tree String -> String
drawTree = unlines . picture
  where
    picture (Node label children) = lines label ++ branches children
    branches [] = []
    branches [final] = attach "`- " "   " final
    branches (child : rest) = attach "+- " "|  " child ++ branches rest
    attach first others child = "|" : zipWith (++) (first : repeat others) (picture child)

-- | Draws trees in ASCII, with a blank line after each.
drawForest :: [Tree String] -> String
drawForest = unlines . map drawTree

-- | Grows a tree from a seed.
unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree grow seed = let (label, seeds) = grow seed in Node label (unfoldForest grow seeds)

-- | Grows a tree from each seed.
unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest = map . unfoldTree

-- | 'unfoldTree' with effects, depth first.
unfoldTreeM :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM grow seed = grow seed >>= \(label, seeds) -> Node label <$> unfoldForestM grow seeds

-- | 'unfoldForest' with effects, depth first.
unfoldForestM :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM = mapM . unfoldTreeM

-- | 'unfoldTree' with effects, breadth first.
unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM_BF grow seed = grow seed >>= \(label, seeds) -> Node label <$> unfoldForestM_BF grow seeds

-- | 'unfoldForest' with effects, breadth first.
unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM_BF _ [] = pure []
unfoldForestM_BF grow seeds = do
  level <- mapM grow seeds
  below <- unfoldForestM_BF grow (concatMap snd level)
  pure (snd (mapAccumL adopt below level))
  where
    adopt orphans (label, own) = let (children, others) = splitAt (length own) orphans in (others, Node label children)
