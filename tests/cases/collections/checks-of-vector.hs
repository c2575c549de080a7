-- The checks that packages built on vector make through its header.
import Control.Exception
import qualified Data.Vector.Internal.Check as Ck

main :: IO ()
main = mapM_ (\value -> try (evaluate value) >>= putStrLn . either (\(ErrorCall text) -> text) id)
  [ Ck.checkIndex "A.hs" 1 Ck.Bounds "read" 2 3 "within"
  , Ck.checkIndex "A.hs" 2 Ck.Bounds "read" 3 3 "within"
  , Ck.checkIndex "A.hs" 3 Ck.Unsafe "read" 3 3 "unchecked"
  , Ck.checkLength "A.hs" 4 Ck.Bounds "new" (-1) "long"
  , Ck.checkSlice "A.hs" 5 Ck.Bounds "slice" 2 2 3 "within"
  ]
