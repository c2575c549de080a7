import Control.Monad
import qualified Control.Monad.Trans.RWS.CPS as RWS
import Control.Monad.Trans.Writer.CPS
import Data.Monoid

main :: IO ()
main = do
  print (execWriter (forM_ [1 .. 3000000 :: Int] (tell . Sum)))
  print (RWS.evalRWS (replicateM_ 3000000 (RWS.ask >>= RWS.tell)) (Sum (2 :: Int)) ())
