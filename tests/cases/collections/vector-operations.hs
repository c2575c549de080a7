-- The operations of vectors, generically, on each representation and on a slice, an empty and a short vector.
{-# LANGUAGE FlexibleContexts, RankNTypes, ScopedTypeVariables #-}
import Control.Applicative
import Control.DeepSeq
import Control.Monad
import Control.Monad.Fix
import Control.Monad.ST
import Control.Monad.State
import Control.Monad.Writer
import Data.Complex
import Data.Functor.Classes
import Data.Int
import Data.Ord
import Data.Semigroup (Arg (..), Max (..))
import qualified Data.Vector as V
import qualified Data.Vector.Generic as G
import qualified Data.Vector.Generic.Mutable as M
import qualified Data.Vector.Primitive as P
import qualified Data.Vector.Unboxed as U
import qualified Data.Vector.Unboxed.Mutable as UM
import Data.Word

logged :: Int -> Writer [Int] Int
logged x = writer (x * 2, [x])

plain :: forall v. (G.Vector v Int, Show (v Int)) => v Int -> IO ()
plain v = do
  let w = G.enumFromStepN 10 (-3) 5 :: v Int
      vs = print :: [v Int] -> IO ()
      f a b = 2 * a - b
      g i a b = i + 2 * a - b
  print (G.length v, G.null v, map (v G.!?) [-1, 0, 2, 9], G.uncons v, G.unsnoc v, map (`G.splitAt` v) [-1, 2, 99])
  vs [G.empty, G.singleton 1, G.replicate 2 7, G.generate 3 (^ 2), G.iterateN 4 (* 3) 1, G.enumFromN 4 3, G.enumFromTo 1 20]
  vs [G.unfoldr (\n -> (n, n - 1) <$ guard (n > 0)) 9, G.unfoldrN 3 (\n -> Just (n, n + 2)) 1, G.unfoldrExactN 2 (\n -> (n, 0)) 5]
  vs [G.constructN 5 ((+ 1) . G.sum), G.constructrN 5 ((+ 1) . G.sum), G.enumFromThenTo 9 7 0, G.fromListN 3 [1 ..]]
  vs [G.cons 0 v, G.snoc v 0, v G.++ w, G.concat [w, v, w], G.force v, G.reverse v, G.modify M.reverse v]
  vs [w G.// [(1, 0), (1, 5)], G.update_ w (G.fromList [4, 0]) v, G.accum f w [(0, 1), (0, 2)], G.backpermute w (G.map (`mod` 5) v)]
  vs [G.accumulate_ f w (G.map (`mod` 5) v) v, G.map (+ 1) v, G.imap f v, G.concatMap (`G.take` w) v, G.uniq v]
  vs [G.zipWith f v w, G.izipWith g w v, G.zipWith3 g v w v, G.izipWith4 (\i a b c d -> g i a b * f c d) v w w v]
  vs [G.filter odd v, G.ifilter (<) v, G.mapMaybe (\x -> (x + 1) <$ guard (x > 2)) v, G.takeWhile odd v, G.dropWhile odd v]
  vs [G.findIndices odd v, G.elemIndices 1 v, G.iscanl g 1 v, G.iscanl' g 1 v, G.iscanr g 1 v, G.iscanr' g 1 v]
  vs [scan f 1 v | scan <- [G.prescanl, G.prescanl', G.postscanl, G.postscanl', G.scanl, G.scanl']]
  vs [scan f 1 v | scan <- [G.prescanr, G.prescanr', G.postscanr, G.postscanr', G.scanr, G.scanr']]
  print [cut odd v | cut <- [G.partition, G.unstablePartition, G.span, G.break]]
  print (G.partitionWith (\x -> if odd x then Left x else Right (-x)) v :: (v Int, v Int))
  print (G.elem 4 v, G.notElem 4 v, G.find even v, G.findIndex even v, G.findIndexR odd v, G.elemIndex 5 v, G.all odd v, G.any even v)
  print ([fold f 1 v | fold <- [G.foldl, G.foldl', G.foldr, G.foldr']], [fold g 1 v | fold <- [G.ifoldl, G.ifoldl', G.ifoldr, G.ifoldr']])
  print (G.sum v, G.product v, G.foldMap show v, G.foldMap' show v, G.eq v w, G.cmp v w, G.cmp v (G.take 1 v))
  unless (G.null v) $ do
    print [fold f v | fold <- [G.foldl1, G.foldl1', G.foldr1, G.foldr1']]
    vs (G.init v : G.tail v : [scan f v | scan <- [G.scanl1, G.scanl1', G.scanr1, G.scanr1']])
    print [pick v | pick <- [G.head, G.last, G.maximum, G.minimum, G.maxIndex, G.minIndex, G.maximumBy (comparing odd), G.minimumBy (comparing odd)]]
    print (runWriter (G.fold1M (\a -> logged . f a) v), runWriter (G.fold1M'_ (\a -> logged . f a) v))
  mapM_ (\action -> print (runWriter action :: (v Int, [Int])))
    [ G.mapM logged v, G.iforM v (\i -> logged . f i), G.replicateM 2 (logged 1), G.generateM 3 logged, G.iterateNM 3 logged 1
    , G.zipWithM (\a -> logged . f a) v w, G.filterM (fmap (> 5) . logged) v, G.imapMaybeM (\i x -> (<$ guard (odd i)) <$> logged x) v
    , G.unfoldrM (\n -> (\x -> (n, x) <$ guard (n < 9)) <$> logged n) 1, G.unfoldrExactNM 2 (fmap ((,) 0) . logged) 3 ]
  print (execWriter (G.mapM_ logged v >> G.iforM_ v (\i -> logged . f i) >> G.izipWithM_ (\i a -> logged . g i a) v w))
  print (runWriter (G.foldM (\a -> logged . f a) 0 v), runWriter (G.ifoldM' (\a i -> logged . g a i) 0 v))
  print (G.mapM (\x -> [x, 0]) (G.take 2 v) :: [v Int])
  m <- G.thaw (v G.++ w)
  let see m' = G.freeze m' >>= \now -> print (now :: v Int)
  M.swap m 0 3; M.modify m (* 2) 1; M.modifyM m (\x -> x <$ print x) 2; M.exchange m 4 99 >>= print; see m
  M.move (M.slice 1 4 m) (M.take 4 m); see m; M.move (M.take 4 m) (M.slice 1 4 m); M.set (M.slice 1 3 m) 6; see m
  M.grow m 2 >>= \more -> M.set (M.drop (M.length m) more) 0 >> see more
  M.growFront m 1 >>= \more -> M.write more 0 1 >> see more
  sequence [M.foldl f 0 m, M.foldr' f 0 m, M.ifoldl' g 0 m, M.ifoldr g 0 m, M.foldrM (\a -> pure . f a) 0 m] >>= print
  M.generate 4 (`div` 2) >>= \p -> replicateM_ 6 (M.nextPermutation p >>= print >> see p)
  evalStateT (M.replicateM 3 (state (\n -> (n, n + 1)))) 5 >>= see
  M.unstablePartition odd m >>= print; see m; M.iforM_ (M.take 2 m) (curry print)

stored :: (U.Unbox a, Show a) => [a] -> IO ()
stored xs = do
  let v = U.fromList xs
  fresh <- UM.new 1 >>= U.freeze
  print (U.tail (v <> U.replicate 3 (last xs) <> fresh), U.modify (\m -> UM.move (UM.tail m) (UM.init m)) v)

main :: IO ()
main = do
  forM_ [[], [7], [0, 3, 1, 1, 4, 1, 5, 9, 2, 6]] $ \xs -> plain (U.drop (length xs `div` 9) (U.fromList xs))
  plain (V.drop 1 (V.fromList [0, 3, 1, 1, 4, 2]))
  print (P.postscanl' (+) 0 (P.convert (V.fromList [1, 2, 3 :: Word8])), P.fromList "ab" < P.fromList "b")
  stored [(), ()]; stored [True, False, True]; stored "a\955\128512"; stored [-1, 127 :: Int8]; stored [1, -2 :: Int16]
  stored [0, -3 :: Int32]; stored [1, maxBound :: Word64]; stored [0.5, -1.1 :: Float]; stored [1 :+ 2, 3 :+ (4 :: Double)]
  stored [Down 'a', Down 'b']; stored [Max (1 :: Word16), 2]; stored [Any False, Any True]; stored [Arg 'a' True, Arg 'b' False]
  stored [('a', (True, 1 :: Int)), ('b', (False, 2))]; stored [(1 :: Int, 'a', (), 2 :: Word, True, 0.5 :: Double), (2, 'b', (), 3, False, 1)]
  let u = U.fromList [1, 2, 3 :: Int]; b = V.fromList "abc"
  print (U.unzip3 (U.zip3 u (U.tail u) (U.map even u)), U.indexed u, U.update u (U.singleton (0, 9)), U.and (U.map odd u))
  print (V.unzip (V.zip b (V.reverse b)), V.zip5 b b b b b, V.catMaybes (V.fromList [Just 1, Nothing]), V.sequence (V.map Just b))
  print (liftA2 (,) b (V.take 2 b), b >>= V.replicate 2, b <|> empty, traverse (\c -> [c, '.']) (V.take 2 b), 0 <$ b, force b)
  print (foldr (:) "" b, maximum b, length b, liftCompare compare b b, V.map (take 2) (mfix (\xs -> V.fromList [1 : xs, 2 : xs])))
  print (V.createT (mapM (`M.replicate` 'x') [1, 2]), V.fromArray (V.toArray (V.tail b)), read " [ 1, 2 ]" :: V.Vector Int)
  print (runST (U.thaw u >>= \m -> UM.write (UM.zip m m) 0 (5, 6) >> U.freeze m))
