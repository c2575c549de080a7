-- Places eight queens on a chessboard so that none attacks another.
import Data.List (delete)

-- | Every solution, as the column of the queen in each row.
queens :: Int -> [[Int]]
queens n = place [1 .. n] []
  where
    place [] board = [reverse board]
    place free board = [solution | q <- free, safe q board, solution <- place (delete q free) (q : board)]
    safe q board = and [abs (q - c) /= d | (d, c) <- zip [1 ..] board]

main :: IO ()
main = do
  let solutions = queens 8
  mapM_ (\q -> putStrLn (unwords [if c == q then "Q" else "." | c <- [1 .. 8]])) (head solutions)
  putStrLn (show (length solutions) ++ " solutions")
