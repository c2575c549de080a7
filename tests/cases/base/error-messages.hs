-- The library's partial functions fail with GHC's messages.
import Control.Exception
import Data.Bits
import Data.Char
import Data.Foldable
import Data.Int
import Data.Ix
import Data.List
import qualified Data.List.NonEmpty as NonEmpty
import Data.Ratio
import Data.Semigroup
import Data.Word
import Numeric
import Numeric.Natural

data Colour = Red | Green deriving (Show, Enum)

attempt :: Show a => a -> IO ()
attempt x = do
  outcome <- try (evaluate (length (show x)))
  putStrLn (either (\e -> takeWhile (/= '\n') (show (e :: SomeException))) (const (show x)) outcome)

none :: [Int]
none = []

main :: IO ()
main = do
  mapM_ attempt [head none, last none, maximum none, foldr1 (+) none, foldl1' (+) none, none !! 1, none !! (-1)]
  mapM_ attempt [maximumBy compare none, minimum Nothing, foldl1 (+) Nothing, genericIndex none 1, genericIndex [1] (-1)]
  mapM_ attempt [2 ^ (-1), succ maxBound, pred minBound, digitToInt 'x', read "x", undefined, minBound `div` (-1)]
  mapM_ attempt [index (1, 2 :: Integer) 3, index ('a', 'b') 'c', fromEnum (maxBound :: Word), shiftL 1 (-1)]
  mapM_ attempt [tail none, init none, cycle none, stimes (-1) none]
  mapM_ attempt [chr (-1), succ maxBound, pred minBound, intToDigit 16]
  mapM_ attempt [succ True, pred False, toEnum 2]
  mapM_ attempt [succ Green, pred Red, toEnum 2]
  mapM_ attempt [succ maxBound, pred minBound, toEnum 300, minBound `quot` (-1), 1 `mod` 0 :: Int8]
  mapM_ attempt [succ maxBound, toEnum (-1) :: Word64]
  mapM_ attempt [pred 0, toEnum (-1), 1 - 2, negate 1, negate 0 :: Natural]
  mapM_ attempt [1 % 0, recip 0 :: Rational]
  mapM_ attempt [showInt (-1) "", showHex (-1) "", showIntAtBase 1 intToDigit 3 ""]
  mapM_ attempt [NonEmpty.fromList none, stimes 0 (pure 1)]
