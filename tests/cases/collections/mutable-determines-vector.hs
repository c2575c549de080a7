-- The type of a mutable vector or generator determines that of its frozen form.
import qualified Data.Vector.Generic as Generic
import Data.Vector.Unboxed ()
import qualified Data.Vector.Unboxed.Mutable as Unboxed
import System.Random.Stateful

main :: IO ()
main = do
  Unboxed.replicate 3 'x' >>= Generic.freeze >>= print
  newIOGenM (mkStdGen 1) >>= freezeGen >>= print
