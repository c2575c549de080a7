-- OverloadedLists at the types of the other packages, in synonyms, and beside ordinary list syntax.
{-# LANGUAGE OverloadedLists, PatternSynonyms, TypeFamilies, FlexibleContexts #-}
import Control.Applicative (ZipList)
import qualified Data.ByteString.Char8 as Strict
import qualified Data.ByteString.Lazy as Lazy
import Data.HashMap.Strict (HashMap)
import Data.HashSet (HashSet)
import Data.Primitive (Array, ByteArray, PrimArray, SmallArray)
import Data.Set (Set)
import qualified Data.Text.Lazy as Text
import qualified Data.Vector as Boxed
import qualified Data.Vector.Storable as Storable
import qualified Data.Vector.Unboxed as Unboxed
import Data.Version
import GHC.Exts (toList)

pattern Both :: Int -> Int -> Set Int
pattern Both a b <- [a, b] where Both a b = [a, b]

total :: [Int] -> Int
total [] = 0
total (x : rest) = x + total rest

main :: IO ()
main = do
  print ([1, 2] :: Boxed.Vector Int, [1 .. 4] :: Unboxed.Vector Int, [] :: Storable.Vector Double)
  print ([(1, 'a')] :: HashMap Int Char, [2, 2] :: HashSet Int, ['a' .. 'c'] :: Text.Text)
  print ([104, 105] :: Strict.ByteString, toList ([1, 2] :: Lazy.ByteString), showVersion [1, 2], [True] :: ZipList Bool)
  print ([1] :: Array Int, [2] :: SmallArray Int, [3] :: PrimArray Int, [4] :: ByteArray)
  print (case Both 9 2 of Both a b -> (a, b), total (1 : [2, 3]), [x * 2 | x <- [1, 2 :: Int]])
