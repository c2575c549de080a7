-- tagToEnum# builds only constructors without fields.
{-# LANGUAGE MagicHash #-}
import GHC.Exts

main :: IO ()
main = print (tagToEnum# 0# :: Maybe Int)
