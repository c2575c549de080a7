-- The variables of an inferred type are lifted.
{-# LANGUAGE MagicHash, UnboxedTuples #-}
import GHC.Base

main :: IO ()
main = IO $ \s ->
  pass (unIO (pure ()) s)
  where pass result = result
