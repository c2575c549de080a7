-- A puzzle solution: parses a maze from Text, searches it breadth first, and counts paths with a memo table.
{-# LANGUAGE OverloadedStrings, PatternSynonyms, TupleSections #-}
import Control.Monad.State
import Data.Map.Strict (Map)
import qualified Data.Map.Strict as M
import Data.Sequence (Seq (..), (><))
import qualified Data.Sequence as Seq
import qualified Data.Set as S
import qualified Data.Text as T
import qualified Data.Text.IO as TIO
import qualified Data.Text.Read as TR

type Position = (Int, Int)

search :: S.Set Position -> Position -> Map Position Int
search open start = go M.empty (Seq.singleton (start, 0))
  where
    go seen Empty = seen
    go seen ((p@(r, c), d) :<| queue)
      | p `M.member` seen = go seen queue
      | otherwise = go (M.insert p d seen) (queue >< Seq.fromList (map (, d + 1) near))
      where near = filter (`S.member` open) [(r + 1, c), (r - 1, c), (r, c + 1), (r, c - 1)]

blink :: Int -> Int -> State (Map (Int, Int) Int) Int
blink 0 _ = pure 1
blink n stone = gets (M.lookup (n, stone)) >>= maybe compute pure
  where
    digits = T.pack (show stone)
    (left, right) = T.splitAt (T.length digits `div` 2) digits
    next | stone == 0 = [1] | even (T.length digits) = map number [left, right] | otherwise = [stone * 2024]
    compute = do
      total <- sum <$> traverse (blink (n - 1)) next
      total <$ modify' (M.insert (n, stone) total)

number :: T.Text -> Int
number = either error fst . TR.decimal

main :: IO ()
main = do
  [maze, stones] <- T.splitOn "\n\n" <$> TIO.getContents
  let grid = M.fromList [((r, c), x) | (r, row) <- zip [0 ..] (T.lines maze), (c, x) <- zip [0 ..] (T.unpack row)]
      locate x = head (M.keys (M.filter (== x) grid))
      distances = search (M.keysSet (M.filter (/= '#') grid)) (locate 'S')
  print (distances M.!? locate 'E', maximum distances)
  Just list <- pure (T.stripPrefix "stones: " (T.strip stones))
  print (sum (evalState (mapM (blink 40 . number) (T.splitOn ", " list)) M.empty))
