{-# LANGUAGE DefaultSignatures, DeriveAnyClass, DerivingStrategies, TypeFamilies #-}
-- Associated data types, data families, and defaults for associated types.
import Data.Kind (Type)
import qualified Data.Map as Map

class Key k where
  data Table k :: Type -> Type
  type Summary k
  type Summary k = [k]
  empty :: Table k v
  find :: k -> Table k v -> Maybe v
  add :: k -> v -> Table k v -> Table k v

instance Key Int where
  newtype Table Int v = ByInt (Map.Map Int v) deriving stock Show deriving newtype Functor
  empty = ByInt Map.empty
  find k (ByInt m) = Map.lookup k m
  add k v (ByInt m) = ByInt (Map.insert k v m)

instance (Key a, Key b) => Key (Either a b) where
  data Table (Either a b) v = Both { lefts :: Table a v, rights :: Table b v }
  type Summary (Either a b) = Bool
  empty = Both empty empty
  find k table = either (`find` lefts table) (`find` rights table) k
  add (Left k) v table = table { lefts = add k v (lefts table) }
  add (Right k) v table = table { rights = add k v (rights table) }

data family Packed a
data instance Packed () = Units Int deriving (Eq, Show)
data instance Packed [a] = None | Some a [a] deriving (Eq, Ord, Show)

class Pretty a where
  pretty :: a -> String
  default pretty :: Show a => a -> String
  pretty = show

data Box a = Box a deriving stock Show deriving anyclass Pretty

count (Units n) = n

main :: IO ()
main = do
  let table = add (Right 2) 'b' (add (Left 1) 'a' empty) :: Table (Either Int Int) Char
  print (map (`find` table) [Left 1, Left 2, Right 2], fmap succ (lefts table))
  print (count (Units 3), None < Some 'a' "b", Some 'a' "b")
  print ([1] :: Summary Int, True :: Summary (Either Int Int))
  putStrLn (pretty (Box 'x'))
