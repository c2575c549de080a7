-- No unchecked operation reaches outside its array: each of these is an exception, where GHC's would corrupt memory.
import Control.Exception
import Control.Monad.ST (RealWorld)
import Data.Primitive
import qualified Data.Vector as V
import qualified Data.Vector.Storable as S
import qualified Data.Vector.Unboxed as U
import qualified Data.Vector.Unboxed.Mutable as MU
import Data.Word
import qualified Foreign as F

refused :: String -> IO a -> IO ()
refused name action = try (action >>= evaluate) >>= \outcome -> putStrLn $ name ++ case outcome of
  Left (IndexOutOfBounds _) -> " is refused"
  Left other -> " raises " ++ show other
  Right _ -> " is allowed"

main :: IO ()
main = do
  let u = U.fromListN 3 [1, 2, 3 :: Int]
  m <- U.thaw u
  bytes <- newByteArray 8
  refused "unboxed index" (pure (U.unsafeIndex u 3))
  refused "boxed index" (pure (V.unsafeIndex (V.singleton 'a') (-1)))
  refused "storable index" (pure (S.unsafeIndex (S.singleton 'a') 1))
  refused "slice" (pure (U.sum (U.unsafeSlice 2 9 u)))
  refused "negative slice" (pure (U.unsafeDrop 5 u U.! 7))
  refused "write" (MU.unsafeWrite m 3 0)
  refused "copy" (MU.unsafeCopy (MU.unsafeSlice 0 9 m) m)
  refused "array" (pure (indexArray (arrayFromList "a") 1))
  refused "negative array" (newArray (-1) ())
  refused "bytes" (readByteArray bytes 2 :: IO Word32)
  refused "set" (setByteArray bytes 1 2 (0 :: Word32))
  refused "huge set" (setByteArray bytes 0 maxBound (0 :: Word32))
  refused "shrink" (shrinkMutableByteArray bytes 9)
  refused "huge array" (newPrimArray (2 ^ 61 + 1) :: IO (MutablePrimArray RealWorld Int))
  refused "null pointer" (F.peek F.nullPtr :: IO Int)
  refused "past a block" (F.allocaBytes 8 (`F.peekByteOff` 1) :: IO Int)
  refused "before a block" (F.allocaBytes 8 (\p -> F.pokeByteOff p (-4) 'a'))
