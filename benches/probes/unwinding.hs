-- Thunks, partial applications and calls of unknown functions.
twice :: (a -> a) -> a -> a
{-# NOINLINE twice #-}
twice f x = f (f x)

main :: IO ()
main = print (twice twice twice twice (+ 1) (0 :: Int))
