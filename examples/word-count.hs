-- Prints the commonest words of its input: gmc run examples/word-count.hs < README.md
import Data.Char (isAlpha, toLower)
import Data.List (sortOn)
import qualified Data.Map.Strict as Map
import Data.Ord (Down (..))
import Text.Printf (printf)

frequencies :: String -> [(String, Int)]
frequencies text = sortOn (Down . snd) (Map.toList (Map.fromListWith (+) [(w, 1) | w <- words letters]))
  where
    letters = [if isAlpha c then toLower c else ' ' | c <- text]

main :: IO ()
main = do
  text <- getContents
  mapM_ (\(word, count) -> printf "%5d  %s\n" count word) (take 5 (frequencies text))
