-- An unlifted binding is computed on the spot, so it cannot need itself.
{-# LANGUAGE MagicHash #-}
import GHC.Exts

main :: IO ()
main =
  let n = n +# 1#
   in print (I# n)
