-- Pseudo-random documents, rendered at several widths and in several modes.
import Data.List (foldl')
import Prelude hiding ((<>))
import Text.PrettyPrint

next :: Int -> Int
next x = (x * 1103515245 + 12345) `mod` 2147483648

document :: Int -> Int -> Doc
document depth seed
  | depth == 0 = if pick 9 == 0 then empty else text (take (pick 7) (show seed))
  | otherwise = case pick 15 of
      0 -> first <> second
      1 -> first <+> second
      2 -> first $$ second
      3 -> first $+$ second
      4 -> nest (pick 7) first
      5 -> hang first (pick 4) second
      6 -> sep parts
      7 -> cat parts
      8 -> fsep parts
      9 -> fcat (punctuate comma parts)
      10 -> vcat parts
      11 -> hsep parts
      12 -> hcat parts
      13 -> parens first
      _ -> document 0 seed
  where
    pick n = seed `div` 4096 `mod` n
    children = [document (depth - 1) (next (seed + n * n * 7919)) | n <- [1 ..]]
    (first, second, parts) = (head children, children !! 1, take (pick 11 `div` 2) children)

main :: IO ()
main = do
  let documents = map (document 4) (take 200 (iterate next 1))
      digest = foldl' (\total c -> (total * 31 + fromEnum c) `mod` 1000000007) 0
      styles = [style {lineLength = width} | width <- [10, 30, 100]] ++ [style {mode = how} | how <- [LeftMode, OneLineMode]]
  mapM_ (putStrLn . renderStyle style {lineLength = 40}) (take 4 documents)
  mapM_ (\chosen -> print (digest (concatMap (renderStyle chosen) documents))) styles
