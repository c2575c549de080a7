-- binary: the bytes of each instance, failures with their offsets, and input that comes in pieces.
{-# LANGUAGE DeriveAnyClass, DeriveGeneric, OverloadedStrings, ScopedTypeVariables #-}
import Control.Applicative
import Control.Monad
import Data.Array.Unboxed
import Data.Binary
import qualified Data.Binary.Builder as Builder
import Data.Binary.Get
import Data.Binary.Put
import qualified Data.ByteString as B
import qualified Data.ByteString.Lazy as L
import Data.ByteString.Short (ShortByteString)
import Data.Complex
import Data.Fixed
import Data.Int
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid
import Data.Ratio
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import qualified Data.Text as T
import qualified Data.Text.Lazy as TL
import Data.Tree
import Data.Version
import GHC.Generics (Generic)
import Numeric.Natural

data Five = A | B Int8 | C Bool Char | D | E [Five] deriving (Eq, Show, Generic, Binary)

trip :: (Binary a, Eq a) => a -> IO ()
trip x = print (L.unpack (encode x), decode (bytewise (encode x)) == x)

bytewise :: L.ByteString -> L.ByteString
bytewise = L.fromChunks . map B.singleton . L.unpack

try :: Show a => Get a -> L.ByteString -> IO ()
try decoder input = print (runGetOrFail decoder input, runGetOrFail decoder (bytewise input))

state :: Show a => Decoder a -> String
state (Fail rest at message) = show ("fail" :: String, rest, at, message)
state (Partial _) = "partial"
state (Done rest at x) = show (rest, at, x)

main :: IO ()
main = do
  trip ((), GT, 'é', '€', '😀', -1 :: Int16, 258 :: Word32, 1 :: Word)
  trip [0, -5, 2 ^ 31 - 1, 2 ^ 31, -(2 ^ 70) :: Integer]; trip [7, 2 ^ 64 :: Natural]
  trip (1.5 :: Double, -0.1 :: Float, 3 % 4 :: Rational, 1 :+ 2 :: Complex Float, 1.5 :: Deci)
  trip (Just 'a', Right 'b' :: Either () Char, 'c' :| "d", Sum 'e', First (Just 'f'), All True, makeVersion [1])
  trip ("ab" :: B.ByteString, "c" :: L.ByteString, "d" :: ShortByteString, "é" :: T.Text, "f" :: TL.Text)
  trip (Set.fromList "ba", IntSet.fromList [2, -1], IntMap.singleton 1 'x', Seq.fromList "yz", Node 'r' [Node 's' []])
  trip (listArray ('a', 'b') [True, False] :: UArray Char Bool, listArray ('a', 'a') "x" :: Array Char Char)
  trip (E [A, B (-1), C True 'c', D])
  try (get :: Get Five) "\5"; try (get :: Get Bool) "\2"; try (get :: Get Ordering) "\3x"
  try (get :: Get T.Text) "\0\0\0\0\0\0\0\1\255"; try (get :: Get (NonEmpty ())) "\0\0\0\0\0\0\0\0"
  try (getWord8 >> getWord32be) "abc"; try (skip 2 >> bytesRead) "abc"; try (skip 4) "abc"
  try (getLazyByteString 2) "abc"; try (getLazyByteString 5) "abc"; try (getByteString 5) "abc"
  try getLazyByteStringNul "ab\0c"; try getLazyByteStringNul "ab"; try (getWord8 >> getRemainingLazyByteString) "abc"
  try (many getWord16le) "abcde"; try (getWord32be <|> fromIntegral <$> getWord8) "abc"; try (empty :: Get ()) "a"
  try ((,) <$> lookAhead getWord16be <*> getWord8) "abc"; try (getWord8 >> lookAhead (getWord8 >> fail "no" :: Get ())) "abc"
  try (lookAheadM (Nothing <$ getWord8) :: Get (Maybe ())) "ab"; try (lookAheadE (Right <$> getWord8) :: Get (Either () Word8)) "ab"
  try (label "outer" (getWord8 >> label "inner" getWord16be)) "ab"
  try (getWord8 >> isolate 2 ((,) <$> getWord16be <*> bytesRead)) "abcd"; try (isolate 3 getWord8) "abcd"
  try (isolate 1 getWord16be) "abcd"; try (isolate 5 getWord16be) "abcd"; try (isolate (-1) isEmpty) ""
  let numbers = runPut (putInt16le (-2) >> putFloatbe 1.5 >> putDoublele 0.1 >> putWord64host 3 >> putStringUtf8 "é")
  print (numbers, runGet ((,,,) <$> getInt16le <*> getFloatbe <*> getDoublele <*> getInthost) numbers)
  mapM_ (putStrLn . state) (scanl pushChunk (runGetIncremental getWord32be) ["a", "", "bc", "de", "f"])
  putStrLn (state (pushEndOfInput (runGetIncremental (many getWord16be <* getWord16be) `pushChunks` "abc")))
  print (runPutM (putWord8 65 >> pure 'r'), L.take 3 (runPut (mapM_ putWord8 (cycle [97, 98]))))
  print (Builder.toLazyByteString (Builder.singleton 1 <> Builder.putWord16be 2 <> execPut (putByteString "x")))
  encodeFile "saved" [1 .. 50000 :: Int] >> decodeFile "saved" >>= \(xs :: [Int]) -> print (sum xs)
  (decodeFileOrFail "saved" :: IO (Either (ByteOffset, String) (Int, [Bool], Int, Bool, [Five]))) >>= print
