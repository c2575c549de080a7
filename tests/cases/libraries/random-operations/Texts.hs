{-# LANGUAGE CPP #-}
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
  [ ("copy", Left (T.copy a))
  , ("findIndex", answer (T.findIndex (== c) a))
#include "packed.inc"
#include "texts.inc"
  ]
  where
    c = letter i
    n = j `mod` 70 - 3
    piece = T.pack (take (1 + j `mod` 2) [c, letter j])
