{-# LANGUAGE NegativeLiterals #-}
f -1 = 1
f _ = 2
g -0.0 = 1
main = print (abs -1, f -1, 3-1, -1 `mod` 3, - 1 `mod` 3, -0x10, minBound == (-9223372036854775808 :: Int), g 0, -0e0, [-0,-1] :: [Double], -1e-400)
