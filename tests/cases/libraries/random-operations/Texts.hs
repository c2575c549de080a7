-- | Operations on Data.Text, with characters of every width.
module Texts (report) where

import qualified Data.Text as T
import Driver

type Subject = T.Text

report :: [String]
report = exercise (T.singleton 'a') contents replenish operations

contents :: Subject -> [Int]
contents = map fromEnum . T.unpack

-- | Keeps the subject from dwindling or growing without bound.
replenish :: Int -> Int -> Subject -> Subject
replenish i j text = T.take 80 text <> T.pack [letter (i + n * j `div` 16) | n <- [0 .. i `mod` 9]]

letter :: Int -> Char
letter n = let alphabet = "aabZ  \n1,\233\223\955\8364\8195\128512" in alphabet !! (n `mod` length alphabet)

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
  , ("takeWhileEnd", Left (T.takeWhileEnd (/= c) a))
  , ("dropWhileEnd", Left (T.dropWhileEnd (/= c) a))
  , ("strip", Left (T.strip a))
  , ("scanr1", Left (T.scanr1 min a))
  , ("takeEnd", Left (T.takeEnd n a))
  , ("dropEnd", Left (T.dropEnd (n `div` 4) a))
  , ("dropAround", Left (T.dropAround (/= c) a))
  , ("replace", Left (T.replace piece (T.take 3 b) a))
  , ("toUpper", Left (T.toUpper a))
  , ("toLower", Left (T.toLower a))
  , ("toTitle", Left (T.toTitle a))
  , ("toCaseFold", Left (T.toCaseFold a))
  , ("justifyLeft", Left (T.justifyLeft n c a))
  , ("justifyRight", Left (T.justifyRight n c a))
  , ("center", Left (T.center n c a))
  , ("replicate", Left (T.replicate (n `mod` 4) a))
  , ("zipWith", Left (T.zipWith max a b))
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
  , ("splitOn", answer (T.splitOn piece a))
  , ("split", answer (T.split (== c) a))
  , ("chunksOf", answer (T.chunksOf (n `mod` 9) a))
  , ("breakOn", answer (T.breakOn piece a, T.breakOnEnd piece a))
  , ("breakOnAll", answer (T.breakOnAll piece a))
  , ("count", answer (T.count piece a, T.isInfixOf piece a, T.compareLength a n))
  , ("commonPrefixes", answer (T.commonPrefixes a (T.take n a <> b)))
  , ("findIndex", answer (T.findIndex (== c) a))
  ]
  where
    c = letter i
    n = j `mod` 70 - 3
    piece = T.pack (take (1 + j `mod` 2) [c, letter j])
