-- What vector 0.13 adds. The expected output follows from its documentation.
{-# LANGUAGE DerivingVia, TypeFamilies #-}
import Data.Primitive (Prim)
import qualified Data.Vector as V
import qualified Data.Vector.Generic as G
import qualified Data.Vector.Generic.Mutable as M
import qualified Data.Vector.Primitive as P
import qualified Data.Vector.Unboxed as U
import qualified Data.Vector.Unboxed.Mutable as MU

newtype Score = Score Int deriving newtype (Show, Prim)
newtype instance U.MVector s Score = MScores (P.MVector s Score)
newtype instance U.Vector Score = Scores (P.Vector Score)
deriving via U.UnboxViaPrim Score instance M.MVector U.MVector Score
deriving via U.UnboxViaPrim Score instance G.Vector U.Vector Score
instance U.Unbox Score

data Point = Point Int Double deriving Show
instance U.IsoUnbox Point (Int, Double) where
  toURepr (Point x y) = (x, y)
  fromURepr (x, y) = Point x y
newtype instance U.MVector s Point = MPoints (U.MVector s (Int, Double))
newtype instance U.Vector Point = Points (U.Vector (Int, Double))
deriving via U.As Point (Int, Double) instance M.MVector U.MVector Point
deriving via U.As Point (Int, Double) instance G.Vector U.Vector Point
instance U.Unbox Point

main :: IO ()
main = do
  let v = U.fromList [1, 1, 4, 2, 2, 5, 7 :: Int]
  print (U.group v, U.groupBy (<) v, U.spanR odd v, U.breakR odd v, U.findIndexR even v)
  print (V.maximumOn length (V.fromList ["a", "bc", "d"]), U.minimumOn (abs . subtract 4) v)
  m <- U.thaw (U.fromList "bac")
  mapM (MU.readMaybe m) [-1, 0, 3] >>= print
  MU.prevPermutation m >>= print
  U.freeze m >>= print
  print (U.reverse (U.generate 3 Score), U.cons (Point 1 0.5) (U.replicate 1 (Point 2 3)))
