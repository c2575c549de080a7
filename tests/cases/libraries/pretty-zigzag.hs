-- Text that drifts off either side of the page is moved back.
import Text.PrettyPrint

main :: IO ()
main = mapM_ (putStrLn . renderStyle (Style ZigZagMode 30 2)) [stairs 4, stairs (-3), nest 20 (fsep (map int [1 .. 20]))]
  where stairs step = foldr (\n rest -> int n $+$ nest step rest) empty [1 .. 9]
