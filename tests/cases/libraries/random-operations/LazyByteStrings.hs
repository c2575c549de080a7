{-# LANGUAGE CPP #-}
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
  [ ("copy", Left (T.copy a))
  , ("replicate", Left (T.replicate n c))
  , ("take", Left (T.take n (T.cycle piece)))
  , ("split", answer (T.split c a, T.splitWith (<= c) a))
  , ("elemIndex", answer (T.elemIndex c a, T.elemIndices c a, T.findIndex (> c) a, T.findIndices (> c) a, T.count c a))
  , ("zipWith", answer (T.zipWith max a b))
  , ("readInt", answer (map T.readInt (T.tails (T.take 15 a))))
  , ("readInteger", answer (map T.readInteger (T.tails (T.filter (> '+') a))))
#include "packed.inc"
  ]
  where
    c = letter i
    n = fromIntegral j `mod` 70 - 3
    piece = T.pack (take (1 + j `mod` 2) [c, letter j])
