-- The arrays of primitive, and a program's own instances of its classes.
{-# LANGUAGE GeneralizedNewtypeDeriving, TypeFamilies, UndecidableInstances #-}
import Control.Monad.Primitive
import Control.Monad.Reader
import Control.Monad.ST
import Control.Monad.State
import Data.Foldable
import Data.Int
import Data.Primitive
import qualified Data.Vector.Primitive as P
import qualified Data.Vector.Unboxed.Mutable as MU
import Data.Word

newtype Id = Id Int16 deriving (Show, Prim)

newtype App a = App (ReaderT Int IO a) deriving (Functor, Applicative, Monad, PrimMonad)

newtype Counting m a = Counting (StateT Int m a) deriving (Functor, Applicative, Monad, MonadTrans)
instance PrimMonad m => PrimMonad (Counting m) where
  type PrimState (Counting m) = PrimState m
  primitive = lift . primitive

bump :: MonadPrim s m => MutVar s Int -> m Int
bump cell = modifyMutVar' cell (+ 1) >> readMutVar cell

main :: IO ()
main = do
  let App app = MU.replicate 2 'x' >>= (`MU.read` 1); Counting counting = newMutVar 1 >>= bump
  runReaderT app 0 >>= print
  runStateT counting 0 >>= print
  print (primArrayFromList [Id 1, Id (-2)], sizeOf (Id 0), alignment 'a')
  let a = arrayFromList [1 .. 5 :: Int]; s = smallArrayFromListN 2 "ab"; p = generatePrimArray 6 (\i -> fromIntegral (i * i) :: Word16)
  print (cloneArray a 1 2, mapArray' (* 2) a, a <> a, (,) <$> s <*> s, s >>= \c -> smallArrayFromList [c, c], foldr' (-) 0 a, sum a)
  print (createSmallArray 3 'x' (\m -> copySmallArray m 1 s 0 2), runST (traverseSmallArrayP (pure . succ) s), sequence (Just <$> a))
  print (runArray (thawArray a 0 5 >>= \m -> m <$ copyMutableArray m 1 m 0 3), a < cloneArray a 0 2)
  print (p, clonePrimArray p 2 3, imapPrimArray (\i x -> fromIntegral x - i) p, mapMaybePrimArray (\x -> x <$ guard (odd x)) p)
  print (foldrPrimArray' (:) [] p, foldlPrimArray (flip (:)) [] p, replicatePrimArray 3 'z' <> emptyPrimArray, filterPrimArrayA (\x -> Just (x > 3)) p)
  itraversePrimArray_ (curry print) (clonePrimArray p 4 2)
  m <- thawPrimArray p 0 6
  copyMutablePrimArray m 0 m 1 4 >> setPrimArray m 4 2 7 >> shrinkMutablePrimArray m 5
  getSizeofMutablePrimArray m >>= print
  longer <- resizeMutablePrimArray m 6
  writePrimArray longer 5 1 >> shrinkMutablePrimArray longer 4 >> unsafeFreezePrimArray longer >>= print
  let b = byteArrayFromList [1, -1, 258 :: Int16]
  print (b, cloneByteArray b 1 3 <> b, compareByteArrays b 0 b 2 2, foldrByteArray (:) [] b :: [Int32], P.Vector 1 2 b :: P.Vector Int16)
  case P.drop 1 $! P.fromListN 2 "ab" of P.Vector offset count bytes -> print (offset, count, bytes)
