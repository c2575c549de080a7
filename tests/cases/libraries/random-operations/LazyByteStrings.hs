-- | Operations on Data.ByteString.Lazy.Char8.
module LazyByteStrings (report) where

import qualified Data.ByteString.Lazy.Char8 as T
import Driver

type Subject = T.ByteString

report :: [String]
report = exercise (T.singleton 'a') contents replenish operations

contents :: Subject -> [Int]
contents = map fromEnum . T.unpack

-- | Keeps the subject from dwindling or growing without bound.
replenish :: Int -> Int -> Subject -> Subject
replenish i j text = T.take 80 text <> T.pack [letter (i + n * j `div` 16) | n <- [0 .. i `mod` 9]]

letter :: Int -> Char
letter n = let alphabet = "aab  \n\t1203-+\160\255" in alphabet !! (n `mod` length alphabet)

operations :: Int -> Int -> Subject -> Subject -> [Operation Subject]
operations i j a b =
  [ ("cons", Left (T.cons c a))
  , ("snoc", Left (T.snoc a c))
  , ("append", Left (T.append a b))
  , ("tail", Left (T.tail a))
  , ("init", Left (T.init a))
  , ("reverse", Left (T.reverse a))
  , ("map", Left (T.map (\x -> if x == c then ' ' else x) a))
  , ("intersperse", Left (T.intersperse c a))
  , ("intercalate", Left (T.intercalate piece [a, b, a]))
  , ("concatMap", Left (T.concatMap (\x -> T.pack [x, c]) a))
  , ("filter", Left (T.filter (/= c) a))
  , ("take", Left (T.take n a))
  , ("drop", Left (T.drop (n `div` 4) a))
  , ("takeWhile", Left (T.takeWhile (/= c) a))
  , ("dropWhile", Left (T.dropWhile (/= c) a))
  , ("scanl", Left (T.scanl max c a))
  , ("unwords", Left (T.unwords (T.words a)))
  , ("unlines", Left (T.unlines (T.lines a)))
  , ("concat", Left (T.concat (T.transpose [a, b, piece])))
  , ("copy", Left (T.copy a))
  , ("replicate", Left (T.replicate n c))
  , ("take", Left (T.take n (T.cycle piece)))
  , ("length", answer (T.length a, T.null a, T.head a, T.last a, T.maximum a, T.minimum a))
  , ("index", answer (T.index a (n `mod` T.length a)))
  , ("uncons", answer (T.uncons a, T.unsnoc b))
  , ("splitAt", answer (T.splitAt n a))
  , ("span", answer (T.span (/= c) a, T.break (== c) b))
  , ("partition", answer (T.partition (< c) a))
  , ("group", answer (T.group a, T.groupBy (<=) b))
  , ("words", answer (T.words a, T.lines a))
  , ("inits", answer (T.inits piece, T.tails piece))
  , ("isPrefixOf", answer (T.isPrefixOf piece a, T.isSuffixOf piece a, T.stripPrefix (T.take 2 a) a, T.stripSuffix piece (a <> piece)))
  , ("any", answer (T.any (== c) a, T.all (/= c) a, T.find (> c) a, T.elem c a))
  , ("foldl", answer (T.foldl (flip (:)) [] a, T.foldr (:) [] a, T.foldl1' max a, T.foldr1 min a))
  , ("mapAccumL", answer (T.mapAccumL (\previous x -> (x, previous)) c a, T.mapAccumR (\previous x -> (x, previous)) c a))
  , ("zip", answer (T.zip a b))
  , ("compare", answer (compare a b, a == b, a <= a <> piece, read (show a) == a))
  , ("split", answer (T.split c a, T.splitWith (<= c) a))
  , ("elemIndex", answer (T.elemIndex c a, T.elemIndices c a, T.findIndex (> c) a, T.findIndices (> c) a, T.count c a))
  , ("zipWith", answer (T.zipWith max a b))
  , ("readInt", answer (map T.readInt (T.tails (T.take 15 a))))
  , ("readInteger", answer (map T.readInteger (T.tails (T.filter (> '+') a))))
  ]
  where
    c = letter i
    n = fromIntegral j `mod` 70 - 3
    piece = T.pack (take (1 + j `mod` 2) [c, letter j])
