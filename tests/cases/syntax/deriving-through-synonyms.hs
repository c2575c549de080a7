{-# LANGUAGE DeriveTraversable #-}
type Forest a = [Tree a]
data Tree a = Node a (Forest a) deriving (Show, Eq, Functor, Foldable, Traversable)

type Outcome a = Maybe (a, String)
type Step s a = s -> Outcome a
data Parser a = Parser (Step String a) (ReadS a) deriving Functor

main :: IO ()
main = do
  let tree = Node 1 [Node 2 [], Node 3 [Node 4 []]]
  print (fmap (* 2) tree, sum tree, traverse Just tree == Just tree)
  let Parser step alternatives = fmap (+ 1) (Parser (\rest -> Just (1, rest)) reads)
  print (step "rest", alternatives "41 more" :: [(Int, String)])
