-- | The basic functions of "Data.List", by GHC's name for them.
module GHC.List
  ( map, (++), filter, concat, concatMap, head, last, tail, init, uncons, unsnoc, null, length, (!!), (!?), reverse
  , foldl, foldl', foldl1, foldl1', foldr, foldr1, scanl, scanl', scanl1, scanr, scanr1
  , sum, product, maximum, minimum, and, or, any, all, elem, notElem, lookup
  , iterate, iterate', repeat, replicate, cycle, take, drop, splitAt, takeWhile, dropWhile, span, break
  , zip, zip3, zipWith, zipWith3, unzip, unzip3, List, errorEmptyList
  ) where

import Data.List

-- | The failure of the function with this name on an empty list.
errorEmptyList :: String -> a
errorEmptyList name = errorWithoutStackTrace ("Prelude." ++ name ++ ": empty list")
