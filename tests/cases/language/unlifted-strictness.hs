-- What is unlifted is computed where it is passed or bound, and nothing else is.
{-# LANGUAGE MagicHash, UnboxedTuples, UnboxedSums, UnliftedNewtypes, PatternSynonyms, ViewPatterns, LambdaCase #-}
{-# LANGUAGE DataKinds, KindSignatures, GADTs, RankNTypes, TupleSections, BangPatterns, PolyKinds, TypeFamilies #-}
import Control.Exception
import Control.Monad.ST
import GHC.Exts
import GHC.Word

probe :: Show a => String -> a -> IO ()
probe name value = try (evaluate (length (show value))) >>= \outcome -> putStrLn $ name ++ ": " ++ case outcome of
  Left (ErrorCall message) -> "fails with " ++ message
  Right _ -> show value

bad :: String -> Int#
{-# NOINLINE bad #-}
bad why = error why

ignore :: Int# -> Int
{-# NOINLINE ignore #-}
ignore _ = 0

pair :: Int -> (# Int, Int #)
{-# NOINLINE pair #-}
pair 0 = error "pair"
pair n = (# n, error "second" #)

data Record = Record {count :: Int#, weight :: Double#, label :: String} deriving (Eq, Ord, Show)
data Mixed = Mixed Char# Word# Float# | Int# :+ Int# deriving (Eq, Ord, Show)
data Colour = Red | Green | Blue deriving Show

newtype Metres = Metres Double#
newtype Maybe# a = Maybe# (# (# #) | a #)

pattern Nothing# :: Maybe# a
pattern Nothing# = Maybe# (# (# #) | #)

pattern Just# :: a -> Maybe# a
pattern Just# a = Maybe# (# | a #)

pattern Double :: Int# -> Int#
pattern Double n <- ((\m -> quotRemInt# m 2#) -> (# n, 0# #)) where Double n = n *# 2#

first# :: [a] -> Maybe# a
first# [] = Nothing#
first# (x : _) = Just# x

class Add (a :: TYPE r) where
  type Boxed a
  add :: a -> a -> a
  box :: a -> Boxed a

instance Add Int# where { type Boxed Int# = Int; add = (+#); box n = I# n }
instance Add Double# where { type Boxed Double# = Double; add a b = a +## b; box n = D# n }

sizeWith :: forall (a :: TYPE 'UnliftedRep). (a -> Int#) -> a -> Int
sizeWith size array = I# (size array)

classify :: Int -> String
classify (I# n)
  | isTrue# (half ># 10#) = "large"
  | 1# <- rest = "odd"
  where
    half, doubled :: Int#
    half = quotInt# doubled 4#
    doubled = n *# 2#
    !(# _, rest #) = quotRemInt# n 2#
classify _ = "even"

sign :: Double# -> String
sign 0.0## = "zero"
sign -1.0## = "minus one"
sign _ = "other"

main :: IO ()
main = do
  probe "argument" (ignore (bad "argument"))
  probe "let" (let x = bad "let" in 1)
  probe "let under a lambda" (length [\() -> let x = bad "no" in 1])
  probe "case" (case bad "case" of _ -> 1)
  probe "wildcard on a box" (case error "box" of I# _ -> 1)
  probe "pattern binding" (let I# x = error "binding" in 1)
  probe "lazy tuple" (let (# a, b #) = pair 0 in 1)
  probe "strict tuple" (let !(# a, b #) = pair 0 in 1)
  probe "whole tuple" (let t = pair 0 in 1)
  probe "component" (case pair 3 of (# a, _ #) -> a)
  probe "unlifted component" (case (# 1, bad "component" #) of (# a, _ #) -> a)
  probe "box in a list" (length [I# (bad "element")])
  probe "field" (label (Record (bad "field") 0.0## "x"))
  probe "update" (label ((Record 1# 0.0## "x") {count = bad "update"}))
  probe "section" (case (+# bad "section") of f -> I# (f 1#))
  probe "tuple section" (case (# , 'x' #) True of (# a, b #) -> (a, b))
  probe "prefix" (case (#,#) 1 2 of (#,#) a b -> a + b)
  probe "seq" (I# (error "left" `seq` 1#))
  probe "dollar" (I# ((\(I# n) -> n +# 1#) $! 4))
  probe "guards" (map classify [30, 7, 8])
  probe "records" (Record {count = 3#, weight = -2.5##, label = "r"}, I# (count (Record 7# 0.0## "")))
  probe "derived" (Mixed 'x'# 3## 1.5#, 1# :+ -2#, compare (1# :+ 2#) (1# :+ 3#), Mixed 'a'# 1## 0.0# < Mixed 'a'# 2## 0.0#)
  probe "newtype" (case Metres 2.5## of Metres m -> D# m)
  probe "unlifted newtype" (let m = Metres (int2Double# (bad "metres")) in 1)
  probe "synonyms" [case first# s of { Just# c -> c; Nothing# -> '-' } | s <- ["ab", ""]]
  probe "view" [case n of { Double h -> I# (Double (h +# 1#)); _ -> 0 } | I# n <- [4, 5]]
  probe "class" (box (add 1# 2#), box (add 1.5## 2.0##))
  probe "kind" (runRW# (\s -> case newByteArray# 5# s of (# _, a #) -> sizeWith sizeofMutableByteArray# a))
  probe "tags" (tagToEnum# 2# :: Colour, tagToEnum# (1# ==# 1#) :: Bool, I# (dataToTag# Green))
  probe "literals" (sign 0.0##, sign -1.0##, sign 2.0##, D# -0.5##, I# -0x10#, W# 0xffffffffffffffff##, F# 0.1#)
  probe "lambda case" (I# ((\case { 'a'# -> 1#; _ -> 2# }) 'b'#))
  probe "no failure" (runST (do { I# n <- pure 3; W8# w <- pure 200; pure (I# (n +# word2Int# w)) }))
  probe "nested" (case (# (# 1, 2# #), (# | 'c' #), (# #) #) of
    (# (# a, b #), (# | c #), (# #) #) -> (a, I# b, c)
    (# _, (# () | #), _ #) -> (0, 0, ' '))
