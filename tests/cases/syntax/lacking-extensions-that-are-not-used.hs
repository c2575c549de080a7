{-# LANGUAGE TemplateHaskell, QuasiQuotes, Arrows, ImplicitParams, UnboxedTuples, OverloadedLabels #-}
{-# LANGUAGE QuantifiedConstraints, LambdaCase #-}
main :: IO ()
main = do
  print $ [x | x <- "a", x /= 'b'] ? (process # 1)
  print ((\cases extra -> cases + extra) 1 (2 :: Int))
  where
    a ? b = (a, b)
    ( # ) = (+)
    process = 2 :: Int
