{-# LANGUAGE GADTs, RoleAnnotations, TypeFamilies #-}
import Data.Coerce
import Data.Map (Map)
import Data.Set (Set)

newtype Age = Age Int

type family Stored a
data Cell a = Cell (Stored a)
data Tag a where Number :: Tag Int
data Wrapped f a = Wrapped (f a)
data Indirect a = Indirect [Sorted a]

type role Sorted nominal
data Sorted a = Sorted [a]

values :: Map Int Int -> Map Int Age
values = coerce

keys :: Set Int -> Set Age
keys = coerce

cell :: Cell Int -> Cell Age
cell = coerce

tag :: Tag Int -> Tag Age
tag = coerce

wrapped :: Wrapped [] Int -> Wrapped [] Age
wrapped = coerce

indirect :: Indirect Int -> Indirect Age
indirect = coerce

main :: IO ()
main = pure ()
