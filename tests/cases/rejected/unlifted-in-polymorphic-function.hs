-- A type variable cannot stand for an unlifted type.
{-# LANGUAGE MagicHash #-}
import GHC.Exts

main :: IO ()
main = print ((I# . (+# 1#)) 2#)
