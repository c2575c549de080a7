-- An if among commands needs ArrowChoice.
{-# LANGUAGE Arrows #-}
import Control.Arrow

clamp :: Arrow a => a Int Int
clamp = proc x -> if x > 0 then returnA -< x else returnA -< 0

main :: IO ()
main = print (clamp 1)
