-- The helpers of the GHC.* modules, the trees of containers, and instances that packages rest on.
{-# LANGUAGE ScopedTypeVariables #-}
import Control.DeepSeq
import Control.Exception
import qualified Control.Category as Category
import Control.Monad.Trans.Except
import Control.Monad.Trans.List
import Control.Monad.Fix
import Data.Bifunctor
import Data.Functor.Classes
import Data.Functor.Contravariant
import Data.Functor.Identity
import Data.Graph (SCC (..))
import Data.Hashable
import qualified Data.IntMap.Internal as IntMap
import qualified Data.IntMap.Internal.Debug as IntMap.Debug
import qualified Data.IntSet as IntSet
import qualified Data.Map.Internal as Map
import qualified Data.Map.Internal.Debug as Map.Debug
import Data.Semigroup
import qualified Data.Set.Internal as Set
import Data.Tree
import Data.Version
import GHC.Arr
import GHC.Enum
import GHC.Event
import GHC.Fingerprint
import GHC.Float
import GHC.Read
import GHC.Real
import GHC.ResponseFile
import GHC.Show
import GHC.Tuple
import Text.Read

message :: a -> IO ()
message x = (x `seq` pure ()) `catch` \(e :: SomeException) -> putStrLn (takeWhile (/= '\n') (show e))

depth :: Map.Map k a -> Int
depth Map.Tip = 0
depth (Map.Bin _ _ _ left right) = 1 + max (depth left) (depth right)

branches :: IntMap.IntMap a -> [(Int, Int)]
branches (IntMap.Bin prefix bit left right) = (prefix, bit) : branches left ++ branches right
branches _ = []

copy :: IntMap.IntMap a -> IntMap.IntMap a
copy (IntMap.Bin prefix bit left right) = IntMap.Bin prefix bit (copy left) (copy right)
copy (IntMap.Tip key x) = IntMap.Tip key x
copy IntMap.Nil = IntMap.Nil

main :: IO ()
main = do
  print [roundTo 10 n ds | (n, ds) <- [(2, [1, 2, 5]), (2, [1, 3, 5]), (2, [9, 9, 5, 1]), (4, [1]), (0, [7]), (0, [5]), (1, [])]]
  print [formatRealFloat f p x | f <- [FFExponent, FFFixed, FFGeneric], p <- [Nothing, Just 0, Just 2], x <- [12.345, 1e-3 :: Double]]
  print (formatRealFloatAlt FFFixed (Just 0) True (2 :: Float), showSignedFloat showFloat 7 (-0.0 :: Double) "")
  print (rationalToDouble 1 3, rationalToFloat 1 0, word2Double maxBound, expt 10 3, expts10 ! 20, isDoubleFinite 1, fabsFloat (-2))
  print (reduce 6 (4 :: Int), (2 % 3) ^%^ 2, numericEnumFromThenTo 1 0.5 (0 :: Double), integralEnumFromThenTo 1 3 (7 :: Word))
  mapM_ message [succError "T", predError "T", toEnumError "T" 5 (False, True), fromEnumError "T" 'x', divZeroError]
  print (map showMultiLineString ["", "a\nb", "a\n", "\"\n\nz"], asciiTab, protectEsc (== '1') ("\\2" ++) "1")
  print (readPrec_to_S (readField "x" readPrec) 0 "x = 1}" :: [(Int, String)], readPrec_to_S (readSymField "+" readPrec) 0 "(+) = 2" :: [(Int, String)])
  print (unescapeArgs "a 'b c' \"d\\\"\" e\\ f\n\n''", escapeArgs ["a b", "c'\\"])
  print (evtRead <> evtWrite, mempty :: Event, OneShot <> MultiShot, foldrElems' (:) [] (listArray (0, 1 :: Int) "ab"))
  print (Solo 1 >>= Solo . succ, read "Solo 'a'" :: Solo Char, hash (Solo 'a'), hash (Fingerprint 1 2), hash (Option (Just 'a')))
  let set = Set.delete 5 (Set.fromDistinctAscList [1 .. 7 :: Int])
      ints = IntMap.fromList (zip [-3, 1, 2, 3, 70] "abcde")
  mapM_ putStr [Set.showTreeWith hangs wide set | hangs <- [True, False], wide <- [False, True]]
  mapM_ putStr [Set.showTree (Set.singleton 'a'), Set.showTree (Set.empty :: Set.Set ()), Map.Debug.showTree (Map.fromList (zip "ab" [(), ()]))]
  mapM_ putStr [IntMap.Debug.showTreeWith hangs wide ints | hangs <- [True, False], wide <- [False, True]]
  putStr (IntSet.showTree (IntSet.fromList [-1, 1, 40, 64, 200]))
  print (branches ints, copy ints == ints, depth (Map.fromList (zip [1 .. 100 :: Int] [1 ..])), case set of Set.Bin n x l _ -> (n, x, l))
  print (Map.link2 (Map.Bin 1 'a' () Map.Tip Map.Tip) (Map.insertMax 'c' () (Map.singleton 'b' ())), Map.Debug.balanced (Map.singleton () ()))
  let both = Map.zipWithMatched (\_ x y -> x + y) >>= \total -> Map.zipWithMatched (\k _ _ -> (k, total :: Int))
      alone = Map.mapMissing (,) Category.. Map.filterMissing (const even)
  print (Map.merge alone (pure ('?', 0)) both (Map.fromList (zip "abc" [1, 2, 3])) (Map.fromList (zip "cd" [10, 20])))
  print (runIdentity (fst (head (readsPrec1 0 "Identity 'a'"))) :: Char, readsPrec1 0 (show (Node 'a' [Node 'b' []])) :: [(Tree Char, String)])
  print (showsPrec1 11 (CyclicSCC "ab") "", eq1 (AcyclicSCC 1) (AcyclicSCC 1), read "ListT (Just \"a\")" :: ListT Maybe Char)
  print (map (take 2) <$> runListT (mfix (\xs -> ListT (Just [1 : xs, 2 : xs]))), getOp (sqrt (Op fst * 2 + 1)) (4, ()))
  print (getPredicate (runExceptT (contramap even (ExceptT (Predicate (== Right True))))) (Right 2 :: Either () Int), bimap succ not (1, 2, 3, 4, 5, 6, True))
  message (liftRnf rnf (Max (error "inside" :: Int))); message (rnf (1 :: Int, (), (), (), (), (), (), (), makeVersion [error "ninth"]))
