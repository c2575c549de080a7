-- Hash maps and sets, in the order in which they print, with keys whose hashes spread, share long prefixes or collide.
import Control.DeepSeq
import Control.Exception
import Control.Monad
import Data.Bifoldable
import qualified Data.HashMap.Lazy as L
import qualified Data.HashMap.Strict as H
import qualified Data.HashSet as S
import Data.Hashable
import Data.List (foldl')
import Data.Semigroup (Arg (..))

newtype Deep = Deep Int deriving (Eq, Ord, Show)
instance Hashable Deep where
  hash (Deep n) = n * 2 ^ 57
  hashWithSalt salt = hashWithSalt salt . hash

newtype Few = Few Int deriving (Eq, Ord, Show)
instance Hashable Few where hashWithSalt salt (Few n) = hashWithSalt salt (n `mod` 4 * 32)

numbers :: Int -> [Int]
numbers = map (`div` 7) . tail . iterate (\n -> (n * 73 + 11) `mod` 211)

survey :: (Ord k, Hashable k, Show k) => (Int -> k) -> IO ()
survey key = do
  let entries seed n = zip (map key (take n (numbers seed))) [1 :: Int ..]
      a = H.fromList (entries 1 14)
      b = H.fromListWith (-) (entries 2 12)
      keys = map key [0 .. 30]
      halved n = n `div` 2 <$ guard (even n)
  mapM_ print
    [ a, b, foldl' (\m (k, v) -> H.insertWith (-) k v m) a (entries 3 9), foldr H.delete a (take 20 keys)
    , H.union a b, H.unionWith (-) b a, H.unions [H.singleton (key 4) 0, b, H.singleton (key 5) 0], H.difference a b
    , H.intersection a b, H.intersectionWith (-) a b, H.differenceWith (\x y -> halved (x + y)) a b, H.filter odd a
    , H.mapMaybe halved a, foldr (H.update halved) a keys, foldr (H.adjust negate) b keys, L.map (+ 1) a
    , foldr (H.alter (maybe (Just 0) halved)) a (take 9 keys), H.compose (H.fromList [(1, 5), (2, 6)]) a ]
  print (map (`H.lookup` a) keys, H.size a, H.null (foldr H.delete a keys), H.keys (H.mapKeys (length . show) a), H.keysSet b)
  print (H.foldr (:) [] a, H.foldl (flip (:)) [] a, H.foldr' (:) [] a, H.foldlWithKey' (\r k _ -> k : r) [] b, bifoldMap show show b)
  print (H.traverseWithKey (\k v -> ([k], -v)) b, H.alterF (\old -> [Nothing, fmap (+ 1) old, Just 0]) (head (H.keys b)) b)
  print (a == H.fromList (reverse (H.toList a)), a == b, H.isSubmapOf (H.filter odd a) a, H.isSubmapOfBy (<) a a, hash a, hashWithSalt 1 b)
  print [compare x y | x <- [a, b, H.map succ a, H.empty], y <- [a, b]]
  print [H.filterWithKey (\k _ -> k `elem` ks) a == foldr H.delete a (filter (`notElem` ks) keys) | n <- [0, 3 .. 30], let ks = take n keys]
  let s = S.fromList (take 9 keys); t = H.keysSet a
  print (s <> t, S.difference s t, S.intersection s t, S.map show s, S.isSubsetOf s (s <> t), S.delete (key 2) s, hash s, maximum s)

isLazy :: a -> IO Bool
isLazy value = either (\(ErrorCall _) -> False) (const True) <$> try (evaluate value)

main :: IO ()
main = do
  survey id; survey show; survey (\n -> (n `mod` 5, n `div` 5)); survey Deep; survey Few
  let big = H.fromList [(n * n, n) | n <- [1 .. 5000 :: Int]]
  print (hash (H.toList (foldr H.delete big [1 .. 100000])), H.size (H.unionWith (+) big (H.mapKeys (+ 9) big)), sum big)
  print (force (read "fromList [(1,'a'),(32,'b')]") :: H.HashMap Int Char, Just (read "fromList \"ab\"" :: S.HashSet Char))
  let one = H.singleton 'a' (); old = H.singleton (Arg 'k' 1) 'a'; new = Arg 'k' 2
  mapM isLazy [L.insert 'a' undefined one, H.insert 'a' undefined one, H.insertWith const 'b' undefined one, H.insertWith (const id) 'a' undefined one] >>= print
  mapM isLazy [L.fromList [('a', undefined)], H.fromList [('a', undefined), ('a', ())], H.map undefined one, fmap undefined one] >>= print
  mapM isLazy [H.adjust undefined 'a' one, L.adjust undefined 'a' one, H.unionWith undefined one one, L.unionWith undefined one one] >>= print
  print [H.insert new 'b' old, H.insertWith const new 'b' old, H.adjust succ new old, H.alter (fmap succ) new old, H.union old (H.singleton new 'b')]
  print [H.fromList [(Arg 'k' 1, 'a'), (new, 'b')], H.fromListWith const [(Arg 'k' 1, 'a'), (new, 'b')], L.adjust succ new old]
  print (S.insert new (H.keysSet old), S.fromList [Arg 'k' 1, new])
