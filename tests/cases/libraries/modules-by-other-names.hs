import Control.Monad.Instances ()
import qualified Control.Monad.ST.Lazy as Lazy
import Data.Array.ST.Safe (STArray, newArray, readArray, writeArray)
import Data.ByteString.Internal (c2w, isSpaceWord8, w2c)
import GHC.Arr (listArray, newSTArray, numElements, unsafeAt, unsafeFreezeSTArray, writeSTArray)
import GHC.Char (chr)
import GHC.Clock (getMonotonicTime)
import GHC.Enum (boundedEnumFrom, boundedEnumFromThen)
import GHC.IO (unsafePerformIO)
import GHC.IO.Handle (hFlush)
import GHC.Int (Int8)
import GHC.Ix (unsafeIndex)
import GHC.List (foldl')
import GHC.Num (integerLog2, integerLogBase)
import GHC.Read (Read (..), choose, parens)
import GHC.ST (runST)
import GHC.Show (appPrec1, showLitString)
import GHC.Unicode (isSpace)
import GHC.Word (Word8)
import System.IO (stdout)
import Text.PrettyPrint.HughesPJClass (prettyShow)

data Switch = Off | On deriving (Show, Bounded)

instance Enum Switch where
  fromEnum switch = case switch of { Off -> 0; On -> 1 }
  toEnum = ([Off, On] !!)
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Read Switch where
  readPrec = parens (choose [("off", pure Off), ("on", pure On)])

powers :: Lazy.ST s [Int]
powers = newArray (0, 0) 1 >>= go
  where
    go :: STArray s Int Int -> Lazy.ST s [Int]
    go cell = readArray cell 0 >>= \n -> writeArray cell 0 (2 * n) >> (n :) <$> go cell

main :: IO ()
main = do
  print (c2w '\x141', w2c 233, isSpaceWord8 160, chr 65, isSpace ' ', 300 - 44 :: Word8, maxBound :: Int8)
  print (unsafeAt (listArray (5, 7) "abc") 1, numElements (listArray (5, 7) "abc"), unsafeIndex (5, 7) (9 :: Int))
  print (runST (newSTArray (0, 1 :: Int) 'a' >>= \table -> writeSTArray table 1 'b' >> unsafeFreezeSTArray table))
  print ([Off ..], [On, Off ..], read "[on, (off)]" :: [Switch], take 5 (Lazy.runST powers))
  print (map integerLog2 [0, 1, 1023, 1024], map (integerLogBase 10) [0, 9, 10, 999, 1000, 10 ^ 40 - 1, 10 ^ 40])
  print (foldl' (+) appPrec1 [1, 2], showLitString "\"\200\&1" "", unsafePerformIO (pure ()))
  print =<< ((<=) <$> getMonotonicTime <*> getMonotonicTime)
  putStrLn (prettyShow (Just (Left 'x' :: Either Char ()), "text", [1.5, 2 :: Double]))
  hFlush stdout
