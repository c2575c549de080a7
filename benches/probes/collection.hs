-- A large tree that stays alive while others come and go, so that collections have much to copy.
data Tree = Leaf | Node !Tree !Tree

grow :: Int -> Int -> Tree
grow 0 _ = Leaf
grow depth seed = Node (grow (depth - 1) seed) (grow (depth - 1) (seed + 1))

size :: Tree -> Int
size Leaf = 0
size (Node left right) = size left + 1 + size right

main :: IO ()
main = do
  let trees = [grow 16 seed | seed <- [1 .. 8]]
  print (map size trees)
  print (maximum (map size trees))
