{-# LANGUAGE DataKinds #-}
-- Fixed point at any resolution, the inverse hyperbolic functions, infinite floats and natural numbers.
import Control.Exception
import Control.Monad
import Data.Bits
import Data.Fixed
import Data.Ix
import qualified Data.IntMap.Strict as IntMap
import Data.Semigroup (stimes)
import qualified Data.Sequence as Seq
import qualified Data.Text as Text
import GHC.TypeLits
import Numeric.Natural

half :: KnownNat n => Fixed n -> Fixed n
half = (/ 2)

roundings :: RealFrac a => a -> [Integer]
roundings x = [truncate x, round x, floor x, ceiling x]

attempt :: Show a => a -> IO ()
attempt x = (evaluate x >>= print) `catch` \failure -> putStrLn (head (lines (show (failure :: SomeException))))

main :: IO ()
main = do
  print (half (1 :: Fixed 8), 1 / 3 :: Fixed 60, resolution (0 :: Fixed 7))
  print (map roundings [7, -1 :: Uni], map roundings [2.5, -1.5, -0.01 :: Centi])
  forM_ [0, -0, 1e-20, -0.3, 0.75, 1, 2.5, 1e22, 1.7e308 :: Double] $ \x ->
    print [decodeFloat (realToFrac y :: Float) | y <- [asinh x, acosh x, atanh x], not (isNaN y || isInfinite y)]
  print (roundings (1 / 0 :: Float), toRational (-1 / 0 :: Float))
  attempt (shiftL (1 :: Natural) (-1))
  attempt (index (0, 1) (2 :: Natural))
  attempt (stimes (0 :: Int) (Seq.fromList "ab"), stimes (3 :: Int) (Seq.fromList "ab"))
  attempt (IntMap.fromAscList [(1, undefined), (1, 'a')], IntMap.fromAscListWith (++) [(1, "a"), (1, "b"), (2, "c")])
  forM_ [Text.toUpper, Text.toTitle, Text.toCaseFold] $ \recase ->
    print (map (recase . Text.singleton) "\x149\x1e9e\x1f52\x1f8a\x1fb7\x1fcc\x1fe3\x1fe4\xab70\xfb14")
