-- Stresses Data.Text: builds a document, then splits, cleans, counts and formats its words.
{-# LANGUAGE OverloadedStrings #-}
module Main (main) where

import Data.Char (isAlpha, ord)
import Data.List (sortOn)
import qualified Data.Map.Strict as Map
import Data.Ord (Down (..))
import Data.Text (Text)
import qualified Data.Text as Text
import qualified Data.Text.IO as Text
import System.Environment (getArgs)

document :: Int -> Text
document count = Text.unlines (take count (map sentence (iterate next 1)))
  where
    next s = (s * 1021 + 12345) `mod` 1000003 :: Int
    sentence seed = Text.toTitle (Text.unwords (map word (take 8 (iterate (next . (+ 1)) seed)))) <> ", fin."
    word seed = Text.concat [syllables !! (seed `div` scale `mod` 12) | scale <- take (1 + seed `mod` 3) [7, 97, 1201]]
    syllables = ["ka", "lo", "mi", "ne", "su", "tra", "vel", "on", "ish", "qua", "zé", "bo"]

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  let text = document count
      cleaned = [Text.toLower (Text.filter isAlpha word) | line <- Text.lines text, word <- Text.words line]
      frequencies = Map.fromListWith (+) [(word, 1 :: Int) | word <- cleaned]
      row (word, n) = Text.justifyLeft 10 '.' word <> Text.justifyRight 7 ' ' (Text.pack (show n))
  mapM_ (Text.putStrLn . row) (take 5 (sortOn (Down . snd) (Map.toList frequencies)))
  print (Map.size frequencies, Text.length text, Text.count "tra" text, length (Text.splitOn ", " text))
  print (Text.foldl' (\h c -> (h * 31 + ord c) `mod` 1000003) 0 (Text.reverse (Text.replace "lo" "lu" text)))
