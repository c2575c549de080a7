-- QualifiedDo with rec, mdo and ApplicativeDo, and the message of a failed match.
{-# LANGUAGE QualifiedDo, RecursiveDo, ApplicativeDo #-}
import qualified Plain as P

main :: IO ()
main = do
  print $ P.do { rec { xs <- 1 : ys; ys <- map (* 2) xs }; take 4 (xs :: [Int]) }
  print $ P.mdo { total <- length later; later <- "abc"; total }
  print $ P.do { x <- 'a'; y <- True; P.return (x, y) }
  putStrLn (take 48 (P.do { Just x <- Nothing; x }))
