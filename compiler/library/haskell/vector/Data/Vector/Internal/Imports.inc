-- What Making.inc and Folding.inc need.

import qualified Base.IsList as Listed
import Control.Monad.Primitive
import Control.Monad.ST (ST)
import Data.Semigroup (sconcat)
import Data.Vector.Generic (convert)
import qualified Data.Vector.Generic as Generic
import Prelude hiding
  ( (++), all, and, any, break, concat, concatMap, drop, dropWhile, elem, enumFromThenTo, enumFromTo, filter, foldMap
  , foldl, foldl', foldl1, foldr, foldr1, head, init, last, length, map, mapM, mapM_, maximum, minimum, notElem, null, or
  , product, replicate, reverse, scanl, scanl1, scanr, scanr1, sequence, sequence_, span, splitAt, sum, tail, take
  , takeWhile, unzip, unzip3, zip, zip3, zipWith, zipWith3 )
import Text.Read (readPrec)
