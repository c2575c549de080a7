-- Every type and kind of range that a seed can be asked for, from the standard generator and from a program's own.
{-# LANGUAGE DeriveGeneric, DeriveAnyClass, FlexibleContexts, MultiParamTypeClasses, ScopedTypeVariables, TypeApplications #-}
import Control.Monad.State.Strict
import qualified Data.ByteString as B
import Data.Int
import Data.List (unfoldr)
import Data.Word
import GHC.Generics (Generic)
import Numeric.Natural
import qualified System.Random.SplitMix as S
import qualified System.Random.SplitMix32 as T
import System.Random.Stateful

newtype Lehmer = Lehmer Int deriving Show
instance RandomGen Lehmer where
  next (Lehmer s) = let t = s * 48271 `mod` 2147483647 in (t, Lehmer t)
  genRange _ = (1, 2147483646)
  split (Lehmer s) = (Lehmer (s + 1), Lehmer (s + 2))

newtype Wide = Wide Word64 deriving Show
instance RandomGen Wide where
  genWord64 (Wide s) = (s, Wide (s * 6364136223846793005 + 1442695040888963407))
  split g = (g, g)

data Suit = Clubs | Hearts | Spades deriving (Show, Enum, Bounded, Generic, Finite, Uniform)
data Move = Play Suit Bool | Bid (Maybe Int8) | Pass (Either () Ordering, Bool, Bool) deriving (Show, Generic, Finite, Uniform)
data Pair = Pair Suit Word16 deriving (Show, Generic, Finite, Uniform)
data Huge = One Int Word8 | Other Word64 Int8 deriving (Show, Generic, Finite, Uniform)
data Long = Long Word64 Word8 Bool deriving (Show, Generic)
data Uneven = Uneven Int Char | None deriving (Show, Generic, Finite, Uniform)

survey :: forall g. (RandomGen g, Show g) => g -> IO ()
survey g = do
  let see :: Show a => String -> (g -> (a, g)) -> g -> IO ()
      see name step = putStrLn . (name ++) . (' ' :) . show . take 4 . unfoldr (Just . step)
      ranges name rs = forM_ rs $ \r -> see name (\h -> let (a, k) = uniformR r h; (b, l) = genWord8 k in ((a, b), l)) g
      whole name x = see name (\h -> let (a, k) = random h in (a `asTypeOf` x, k)) g
        >> ranges name [(x, 100), (100, 3), (7, 7), (minBound, maxBound), (minBound + 1, maxBound)]
  whole "Int" (-9 :: Int); whole "Int8" (-99 :: Int8); whole "Int16" (0 :: Int16); whole "Int32" (1 :: Int32)
  whole "Int64" (1 :: Int64); whole "Word" (1 :: Word); whole "Word8" (1 :: Word8); whole "Word16" (1 :: Word16)
  whole "Word32" (3000000000 :: Word32); whole "Word64" (1 :: Word64)
  ranges "Integer" [(1, 6), (5, 5), (9, -9), (0, 2 ^ 64 - 1), (0, 2 ^ 64), (1, 2 ^ 128), (0, 3 * 2 ^ 126), (-10 ^ 45, 1 :: Integer)]
  ranges "Natural" [(1, 6), (10 ^ 25, 3 :: Natural)]
  ranges "Double" [(0, 1), (5, -5), (2, 2), (0, 1 / 0), (-1e308, 1e308 :: Double)]
  ranges "Float" [(0, 1), (5, -5), (2, 2), (-1 / 0, 1 / 0 :: Float)]
  ranges "Char" [('a', 'z'), ('z', 'a'), ('q', 'q')]
  ranges "Bool" [(False, True), (True, False), (True, True)]
  see "tuple" (random @(Bool, Char, Double, Float, Integer)) g
  see "tuples" (randomR ((1 :: Int, 'a', 0.5 :: Double), (6, 'f', 1))) g
  see "uniform" (uniform @_ @(Bool, (), Int8, Char)) g
  see "generic" (\h -> runStateGen h (\s -> (,,) <$> uniformM @Suit s <*> uniformM @Move s <*> uniformM @Pair s)) g
  see "huge" (uniform @_ @Huge) g
  see "uneven" (uniform @_ @Uneven) g
  see "finite" (`runStateGen` (uniformViaFiniteM :: StateGenM g -> State g Pair)) g
  see "long" (`runStateGen` (uniformViaFiniteM :: StateGenM g -> State g Long)) g
  see "enum" (\h -> runStateGen h (\s -> (,) <$> uniformEnumM @Suit s <*> uniformEnumRM (Hearts, Spades) s)) g
  see "unit" (\h -> runStateGen h (\s -> (,) <$> uniformDoublePositive01M s <*> uniformFloatPositive01M s)) g
  forM_ [-1, 0, 3, 8, 13] $ \n -> see "bytes" (\h -> let (b, k) = genByteString n h in ((B.unpack b, fst (genWord8 k)), k)) g
  see "next" next g; see "32R" (genWord32R 9) g; see "64R" (genWord64R 0) g; see "16" genWord16 g
  print (split g)

main :: IO ()
main = do
  survey (mkStdGen 42)
  survey (Lehmer 7)
  let g = S.mkSMGen 9; h = T.mkSMGen 9
  print (map S.mkSMGen [0 .. 3], sum [toInteger (snd (S.unseedSMGen (S.mkSMGen s))) | s <- [1 .. 500]])
  print (map T.mkSMGen [0 .. 3], sum [toInteger (snd (T.unseedSMGen (T.mkSMGen s))) | s <- [1 .. 500]])
  print (S.nextInt g, S.nextDouble g, S.nextFloat g, S.nextTwoWord32 g, S.splitSMGen g)
  print (T.nextInt h, T.nextDouble h, T.nextFloat h, T.nextTwoWord32 h, T.splitSMGen h)
  forM_ [(1, 6), (4, 4), (10 ^ 30, -5), (0, 2 ^ 64), (0, 2 ^ 64 - 1)] $ \(a, b) -> print (S.nextInteger a b g, T.nextInteger a b h)
  print (S.bitmaskWithRejection32 5 g, S.bitmaskWithRejection64' 5 g, T.bitmaskWithRejection32' 5 h, T.bitmaskWithRejection64 5 h)
  print (read "SMGen 1 3" :: S.SMGen, reads "SMGen 1 2" :: [(S.SMGen, String)], S.seedSMGen 2 2)
  print (take 3 (randomRs (1, 6 :: Int) (Wide 5)), fst (next (Wide 5)), fst (genWord32 (Wide 5)))
  withMutableGen (IOGen (mkStdGen 217)) (uniformListM 5) >>= \(xs, seed) -> print (xs :: [Int8], seed)
  cell <- newAtomicGenM (mkStdGen 3)
  splitGenM cell >>= print
  randomRM (1, 100 :: Int) cell >>= print
  print (runSTGen (mkStdGen 1) (applySTGen random) :: (Word8, StdGen))
  setStdGen (mkStdGen 8)
  newStdGen >>= print
  randomIO >>= \x -> print (x :: Double)
  uniformRM ('a', 'z') globalStdGen >>= print
  getStdGen >>= \now -> print (now, now == mkStdGen 8)
