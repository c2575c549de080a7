-- An unlifted value cannot be bound at the top level.
{-# LANGUAGE MagicHash #-}
import GHC.Exts

answer :: Int#
answer = 42#

main :: IO ()
main = print (I# answer)
