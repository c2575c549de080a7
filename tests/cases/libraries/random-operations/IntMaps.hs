-- | Operations on Data.IntMap, with keys of every size and sign.
module IntMaps (report) where

import qualified Data.IntMap.Strict as M
import Driver

type Subject = M.IntMap Int

report :: [String]
report = exercise (M.singleton 0 0) contents replenish operations

contents :: Subject -> [Int]
contents m = concat [[key, x] | (key, x) <- M.toList m]

-- | Keeps the subject from dwindling or growing without bound.
replenish :: Int -> Int -> Subject -> Subject
replenish i j m = M.fromList (take 120 (M.toList m) ++ [(spread (i + n * j), n) | n <- [1 .. 1 + i `mod` 9]])

operations :: Int -> Int -> Subject -> Subject -> [Operation Subject]
operations i j a b =
  [ ("insert", Left (M.insert k v a))
  , ("insertWith", Left (M.insertWith (-) k v a))
  , ("insertWithKey", Left (M.insertWithKey (\key new old -> key + new - old) k v a))
  , ("delete", Left (M.delete k a))
  , ("adjust", Left (M.adjust (+ v) k a))
  , ("adjustWithKey", Left (M.adjustWithKey (-) k a))
  , ("update", Left (M.update halve k a))
  , ("updateWithKey", Left (M.updateWithKey (\key old -> halve (key + old)) k a))
  , ("alter", Left (M.alter (maybe (Just v) halve) k a))
  , ("alterF", Left (last (M.alterF (\old -> [Nothing, maybe (Just v) halve old]) k a)))
  , ("union", Left (M.union a b))
  , ("unionWith", Left (M.unionWith (-) a b))
  , ("unionWithKey", Left (M.unionWithKey (\key x y -> key + x - y) b a))
  , ("unions", Left (M.unions [b, M.singleton k v, a]))
  , ("unionsWith", Left (M.unionsWith (-) [a, b, a]))
  , ("difference", Left (M.difference a b))
  , ("differenceWith", Left (M.differenceWith (\x y -> halve (x - y)) a b))
  , ("intersection", Left (M.intersection b a))
  , ("intersectionWithKey", Left (M.intersectionWithKey (\key x y -> key + x - y) a b))
  , ("mergeWithKey", Left (M.mergeWithKey (\_ x y -> halve (x + y)) (M.map negate) (M.filter even) a b))
  , ("restrictKeys", Left (M.restrictKeys a (M.keysSet b)))
  , ("withoutKeys", Left (M.withoutKeys a (M.keysSet b)))
  , ("fromSet", Left (M.fromSet (* v) (M.keysSet a)))
  , ("filterWithKey", Left (M.filterWithKey (\key x -> (key + x) `mod` 5 /= 0) a))
  , ("mapMaybe", Left (M.mapMaybe halve a))
  , ("mapWithKey", Left (M.mapWithKey (-) a))
  , ("mapKeys", Left (M.mapKeys (`div` 2) a))
  , ("mapKeysWith", Left (M.mapKeysWith (-) (`quot` 3) a))
  , ("mapKeysMonotonic", Left (M.mapKeysMonotonic (\key -> if key > -200 && key < 0 then key - 3 else key) a))
  , ("fromList", Left (M.fromList (M.toList a ++ M.toDescList b)))
  , ("fromListWith", Left (M.fromListWith (-) (M.toList b ++ M.toList a)))
  , ("fromAscListWith", Left (M.fromAscListWith (-) [(key `div` 2, x) | (key, x) <- M.toAscList a]))
  , ("fromDistinctAscList", Left (M.fromDistinctAscList (M.assocs a)))
  , ("deleteMin", Left (M.deleteMin a))
  , ("deleteMax", Left (M.deleteMax a))
  , ("updateMin", Left (M.updateMin halve a))
  , ("updateMaxWithKey", Left (M.updateMaxWithKey (\key x -> halve (key - x)) a))
  , ("split", Left (fst (M.split k a)))
  , ("partition", Left (snd (M.partition even a)))
  , ("mapAccum", Left (snd (M.mapAccum (\total x -> (total + x, total `mod` 97)) v a)))
  , ("mapAccumRWithKey", Left (snd (M.mapAccumRWithKey (\total key x -> (total + x, (total - key) `mod` 97)) v a)))
  , ("lookup", answer (M.lookup k a, M.member k a, M.findWithDefault v k a, M.size a))
  , ("lookupLT", answer (M.lookupLT k a, M.lookupLE k a, M.lookupGT k a, M.lookupGE k a))
  , ("lookupMin", answer (M.lookupMin a, M.lookupMax a))
  , ("minViewWithKey", answer (M.minViewWithKey a, M.maxView a))
  , ("splitLookup", answer (M.splitLookup k a))
  , ("insertLookupWithKey", answer (M.insertLookupWithKey (const (-)) k v a))
  , ("updateLookupWithKey", answer (M.updateLookupWithKey (const halve) (fst (M.findMin a)) a))
  , ("mapEither", answer (M.mapEither (\x -> if even x then Left x else Right (x + 1)) a))
  , ("isSubmapOf", answer (M.isSubmapOf a b, M.isProperSubmapOf a a, M.isSubmapOfBy (<=) b (M.union b a), M.disjoint a b))
  , ("compose", answer (M.compose a b))
  , ("foldrWithKey", answer (M.foldrWithKey (\key x rest -> key - x - rest) 0 a, M.foldl' (-) 0 a, M.foldr' (-) 0 a, M.foldl (-) 0 a))
  , ("traverseWithKey", answer (M.traverseWithKey (\key x -> ([key], x + 1)) a))
  , ("elems", answer (M.elems a, sum a, minimum a, compare a b, a == b, read (show a) == a))
  ]
  where
    k = spread i
    v = j `mod` 100
    halve x = if even x then Just (x `div` 2) else Nothing
