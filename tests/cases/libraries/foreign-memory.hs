-- Foreign: pointers kept in memory, stable pointers, finalizers, pools, C's strings, types and errors.
{-# LANGUAGE ScopedTypeVariables #-}
import Control.Exception
import Control.Monad
import Data.Array.IO hiding (newArray)
import qualified Data.Array.MArray as M
import Data.Array.Storable (StorableArray, withStorableArray)
import Data.Array.Unboxed (UArray)
import qualified Data.Vector.Storable as VS
import qualified Data.Vector.Primitive as VP
import Foreign hiding (void)
import Foreign.C
import qualified Foreign.Concurrent as Concurrent
import GHC.Fingerprint
import qualified GHC.Foreign as Encoded
import GHC.IO.Exception
import System.IO
import System.Posix.Types

data Cell = Cell CInt (Ptr Cell)

instance Storable Cell where
  sizeOf _ = 16
  alignment _ = 8
  peek p = Cell <$> peekByteOff p 0 <*> peekByteOff p 8
  poke p (Cell x next) = pokeByteOff p 0 x >> pokeByteOff p 8 next

walk :: Ptr Cell -> IO [CInt]
walk p = if p == nullPtr then pure [] else peek p >>= \(Cell x next) -> (x :) <$> walk next <* free p

failing :: IO a -> IO ()
failing action = void action `catch` \e -> print (e, ioe_errno e)

main :: IO ()
main = do
  foldM (\next x -> new (Cell x next)) nullPtr [1 .. 5] >>= walk >>= print
  withMany withCString ["one", "twö", ""] $ \strings -> withArray0 nullPtr strings $ \argv -> do
    peekArray0 nullPtr argv >>= mapM peekCString >>= print
    peekElemOff argv 1 >>= \second -> print (second == strings !! 1, second `minusPtr` (strings !! 1))
  withArray [10, 20, 30 :: Int32] $ \p -> do
    peek (wordPtrToPtr (ptrToWordPtr p + 8) `asTypeOf` p) >>= print
    print (intPtrToPtr (ptrToIntPtr p) == p, compare p (p `plusPtr` 1), ptrToWordPtr nullPtr, IntPtr 3 + 1)
  print (nullPtr `plusPtr` 16 :: Ptr (), nullFunPtr :: FunPtr (), castPtrToFunPtr nullPtr == nullFunPtr)
  stable <- mapM newStablePtr ["a", "b"]
  mapM (deRefStablePtr . castPtrToStablePtr . castStablePtrToPtr) stable >>= \(xs :: [String]) -> print xs
  print (zipWith (==) stable (head stable : stable))

  owned <- malloc >>= \(p :: Ptr Int) -> Concurrent.newForeignPtr p (putStrLn "first")
  Concurrent.addForeignPtrFinalizer owned (putStrLn "second")
  finalizeForeignPtr (plusForeignPtr owned 4) >> finalizeForeignPtr owned
  newArray [1.5, 2.5 :: CDouble] >>= newForeignPtr finalizerFree >>= \fp -> print (VS.unsafeFromForeignPtr0 fp 2)
  withPool $ \pool -> pooledNewArray0 pool 0 [3, 4 :: CShort] >>= \p -> pooledReallocArray pool p 9 >>= peekArray0 0 >>= print
  allocaBytes 11 $ \p -> fillBytes p 7 11 >> fillBytes (p `plusPtr` 2) 1 7 >> peekArray 11 p >>= \(bs :: [Word8]) -> print bs

  withCStringLen "λx→é" (\s -> (,,) (snd s) <$> peekCStringLen s <*> peekCAStringLen s) >>= print
  withCAString "é\256" peekCAString >>= print
  withCWStringLen "λ😀" (\s -> (,) (snd s) <$> peekCWStringLen s) >>= print
  forM_ [utf8, utf16le, utf32be, latin1] $ \e ->
    Encoded.withCStringLen e "añ" (\s -> (,) <$> peekArray (snd s) (fst s) <*> Encoded.peekCStringLen e s) >>= print
  print (castCharToCChar '\200', castCUCharToChar 200, minBound :: CChar, maxBound :: CULong, read "12" + 1 :: CLong)
  print (sizeOf (0 :: CSize), sizeOf (0 :: CWchar), sizeOf (0 :: CBool), sizeOf (0 :: CMode), sizeOf nullPtr)
  print (sqrt 2 :: CFloat, truncate (2.7 :: CDouble) :: CInt, popCount (255 :: CUInt), VP.sum (VP.fromList [1, 2 :: CInt]))

  print (eAGAIN == eWOULDBLOCK, eNOENT == eEXIST, isValidErrno eBADRPC, eBADRPC == eBADRPC)
  mapM_ (\e -> print (errnoToIOError "at" e Nothing (Just "f"))) [eOK, ePERM, eNOENT, ePIPE, eRANGE, eTIMEDOUT, Errno 999]
  resetErrno >> failing (throwErrnoIfMinus1 "call" (pure (-1 :: CInt)))
  failing (throwIfNeg (\n -> "got " ++ show n) (pure (-3 :: Int)))
  failing (readFile "no/such/file")
  failing (ioError (IOError Nothing ResourceBusy "here" "why" (Just 5) Nothing) {ioe_filename = Just "name"})

  withBinaryFile "bytes" WriteMode $ \h -> withArrayLen [1 .. 9 :: Word8] (\n p -> hPutBuf h p n)
  withBinaryFile "bytes" ReadMode $ \h -> do
    allocaArray 4 (\p -> hGetBuf h p 4 >>= (`peekArray` p)) >>= \(bs :: [Word8]) -> print bs
    rest <- M.newArray (0, 7) 0
    hGetArray h rest 8 >>= print >> getElems rest >>= print
  table <- newListArray (1, 3) [5, 6, 7] :: IO (StorableArray Int Int16)
  withStorableArray table (\p -> pokeElemOff p 1 60)
  (freeze table :: IO (UArray Int Int16)) >>= \frozen -> print frozen >> (thaw frozen `asTypeOf` pure table) >>= getAssocs >>= print
  getFileHash "bytes" >>= print
  print (map fingerprintString ["", "abc", replicate 14 'é', replicate 100 'x'], fingerprintFingerprints [fingerprint0, Fingerprint 1 2])
