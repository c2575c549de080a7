-- vector's streams and bundles, pretty's annotated documents, and random values of C's types.
import Data.Functor.Identity
import Data.Ix (index, range)
import qualified Data.Vector as V
import qualified Data.Vector.Fusion.Bundle as B
import qualified Data.Vector.Fusion.Bundle.Monadic as MB
import Data.Vector.Fusion.Bundle.Size
import Data.Vector.Fusion.Stream.Monadic (Step (..), Stream (..))
import qualified Data.Vector.Fusion.Stream.Monadic as S
import qualified Data.Vector.Generic as G
import qualified Data.Vector.Generic.Mutable as GM
import qualified Data.Vector.Generic.New as New
import qualified Data.Vector.Unboxed as U
import Foreign.C.Types
import Prelude hiding ((<>))
import System.Random
import Text.PrettyPrint.Annotated.HughesPJ
import Text.PrettyPrint.Annotated.HughesPJClass (pPrint)

upTo :: Monad m => Int -> Stream m Int
upTo limit = Stream (\i -> pure (if i > limit then Done else if i == 2 then Skip 3 else Yield i (i + 1))) 0

listed :: Stream Identity a -> [a]
listed = runIdentity . S.toList

main :: IO ()
main = do
  let s = upTo 5
      loud x = x <$ putStr (show x)
  print (map listed [S.init s, S.slice 1 2 s, S.cons 9 s S.++ s, S.dropWhile (/= 3) s, S.takeWhile (< 4) s, S.concatMap upTo s])
  print (map listed [S.scanl' (+) 1 s, S.prescanl (+) 1 s, S.postscanl (+) 1 s, S.scanl1 (-) s, S.uniq (S.map (`div` 2) s)])
  print (listed (S.zip3 s (S.iterateN 3 (* 2) 1) (S.indexedR 5 s)), listed (S.enumFromStepN 1 0.5 3), listed (S.unfoldrN 2 (\n -> Just (n, n + 1)) 0))
  print (map runIdentity [S.foldr1 (-) s, S.foldl1' (-) s, S.last s, s S.!! 2, S.length s], runIdentity (S.findIndex (> 3) s))
  print [runIdentity (S.cmpBy compare s other) | other <- [s, upTo 4, upTo 6, S.singleton 1]]
  S.mapM_ loud (S.take 2 (S.mapM loud (upTo 9))) >> S.or (S.mapM (fmap (> 2) . loud) (upTo 9)) >>= print
  S.foldrM (\x total -> (+ total) <$> loud x) 0 (upTo 4) >>= print
  let sizes = [Exact 2, Exact 5, Max 3, Unknown]
  mapM_ (\f -> print (f <$> sizes <*> sizes)) [(+), smaller, larger, clampedSubtract]
  let v = U.fromList [3, 1, 2 :: Int]
  print (G.unstream (B.map (* 2) (G.stream v)) `asTypeOf` v, G.unstreamR (B.fromList "abc") :: V.Vector Char)
  print (B.toList (G.streamR v), B.size (B.filter odd (G.stream v)), G.new (New.modify (\m -> GM.write m 0 0) (G.clone v)))
  (G.unstreamM (MB.fromStream (S.mapM loud (upTo 11)) Unknown) :: IO (U.Vector Int)) >>= print
  print (U.modify (\m -> GM.accum (+) m (B.fromList [(0, 10), (0, 10)]) >> () <$ GM.transform (S.map negate) m) v)
  let doc = hang (annotate 'h' (text "head")) 2 (annotate 'b' (vcat [text "one" <+> annotate 'n' (int 1), text "two"]))
  print (renderSpans doc)
  putStrLn (renderDecorated (: "<") (: ">") (fmap succ doc))
  putStrLn (render (pPrint (1 :: Int, "a", Just True, (), 'c') <> doc))
  print (take 2 (randoms (mkStdGen 1) :: [CInt]), fst (randomR (0, 1 :: CDouble) (mkStdGen 2)), fst (genShortByteString 3 (mkStdGen 3)))
  print (take 4 (randoms (mkStdGen 1) :: [CBool]), fst (random (mkStdGen 2) :: (CFloat, StdGen)))
  let limits = ((0, 0, 0, 0, 0, 0), (1, 2, 1, 1, 1, 2))
  print (map (index limits) (range limits) == [0 .. 143])
