{-# LANGUAGE DefaultSignatures, DeriveAnyClass, DeriveGeneric #-}
-- One description for every type, by way of its generic representation.
import GHC.Generics

class Describe a where
  describe :: a -> String
  default describe :: (Generic a, Parts (Rep a)) => a -> String
  describe = parts . from

instance Describe Int where describe = show

class Parts f where parts :: f p -> String

instance Parts V1 where parts _ = "void"
instance Parts U1 where parts U1 = ""
instance Describe c => Parts (K1 i c) where parts = describe . unK1
instance (Parts f, Parts g) => Parts (f :*: g) where parts (a :*: b) = parts a ++ ", " ++ parts b
instance (Parts f, Parts g) => Parts (f :+: g) where
  parts (L1 a) = parts a
  parts (R1 b) = parts b
instance (Datatype d, Parts f) => Parts (D1 d f) where parts m = datatypeName m ++ "." ++ parts (unM1 m)
instance (Selector s, Parts f) => Parts (S1 s f) where parts m = selName m ++ "=" ++ parts (unM1 m)
instance (Constructor c, Parts f) => Parts (C1 c f) where
  parts m = conName m ++ show (conFixity m, conIsRecord m) ++ "{" ++ parts (unM1 m) ++ "}"

infixr 5 :>
data Tree a = Leaf | a :> Tree a | Node { left :: Tree a, item :: !a, right :: Tree a }
  deriving (Show, Generic, Describe)

newtype Age = Age Int deriving Generic
instance Describe Age

data Never deriving (Generic, Describe)

main :: IO ()
main = do
  let tree = Node (1 :> Leaf) 2 Leaf :: Tree Int
  mapM_ putStrLn [describe tree, describe (Age 3)]
  print (from tree :: Rep (Tree Int) ())
  print (to (from tree) `asTypeOf` tree)
  print (isNewtype (from (Age 3)), moduleName (from tree))
