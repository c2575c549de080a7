-- Each kind of piece, nested either way, where chunks end; and the readers and splitters of packed strings.
import qualified Data.ByteString.Builder as B
import qualified Data.ByteString.Char8 as C
import qualified Data.ByteString.Lazy as L
import Data.Int
import qualified Data.Text as T
import Data.Word

pieces :: [B.Builder]
pieces = concat
  [ [ B.intDec (i * i * i - 500), B.char7 ' ', B.stringUtf8 (take (i `mod` 9) "aé€😀b\DEL\128z"), B.string8 "\255\256x"
    , B.string7 "\200y", B.byteString (C.replicate (i `mod` 300) 'q'), mempty, B.intDec minBound, B.word64Dec maxBound
    , B.integerDec (2 ^ (i `mod` 70) * (-1) ^ i), B.int8Dec (fromIntegral i :: Int8), B.wordDec (2 ^ 63 :: Word)
    , B.word32BE (fromIntegral (i ^ 4)), B.int16LE (fromIntegral (-i)), B.doubleBE (fromIntegral i / 3), B.word64LE maxBound ]
  | i <- [1 .. 400] ]

digest :: B.Builder -> (Int64, Int)
digest builder = (L.length bytes, L.foldl' (\h b -> (h * 31 + fromIntegral b) `mod` 1000003) 0 bytes)
  where bytes = B.toLazyByteString builder

main :: IO ()
main = do
  mapM_ (print . digest) [mconcat pieces, foldl (<>) mempty pieces, mconcat (zipWith (<>) pieces (tail pieces))]
  print (L.take 12 (B.toLazyByteString (B.stringUtf8 (cycle "é1"))), L.take 9 (B.toLazyByteString (foldMap B.intDec [8 ..])))
  let numbers = map C.pack ["", "-", "+", "-12x", "+7", "x1", "007 8", "--1", "123456789012345678901234567890!"]
  mapM_ (\text -> print (C.readInt (C.take 18 text), C.readInteger text)) numbers
  print (map (T.words . T.pack) ["", " ", "a", " é€ \160😀\tb  ", "a b"], map (C.words . C.pack) ["a\160b ", "\n"])
  print (map (T.splitOn (T.pack "é,") . T.pack) ["", "é,", "aé,é,b€é", "é"])
  print (map (\f -> f (T.pack "über Ǆ ǅ ÿ")) [T.toUpper, T.toLower, T.toCaseFold], T.toUpper (T.pack "aß"))
