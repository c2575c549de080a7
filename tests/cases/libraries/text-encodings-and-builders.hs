-- Encodings with good and bad input, the readers of numbers, and both builders.
{-# LANGUAGE OverloadedStrings #-}
import qualified Data.ByteString as B
import Data.ByteString.Builder
import qualified Data.ByteString.Lazy as L
import qualified Data.Text as T
import Data.Text.Encoding
import Data.Text.Encoding.Error
import qualified Data.Text.Lazy.Builder as Text
import qualified Data.Text.Lazy.IO as Lazy
import Data.Text.Read
import System.IO (hFlush, stdout)
import Text.Printf

main :: IO ()
main = do
  let sample = "a\233\8364\128512"
  mapM_ (\(encode, decode) -> print (B.unpack (encode sample), decode (encode sample) == sample))
    [ (encodeUtf8, decodeUtf8), (encodeUtf16BE, decodeUtf16BE), (encodeUtf16LE, decodeUtf16LE)
    , (encodeUtf32BE, decodeUtf32BE), (encodeUtf32LE, decodeUtf32LE)
    ]
  mapM_ (\bytes -> print (decodeUtf8' bytes, decodeUtf8With lenientDecode bytes, decodeUtf8With ignore bytes))
    ["a\255b", "\192\128", "\237\160\128", "ok\226\130", "\244\144\128\128"]
  print (decodeLatin1 "\233", T.pack "\55296", T.toTitle "\223a o'neil 1st \64257n")
  mapM_ (print . (signed decimal :: Reader Integer)) ["-123456789012345678901234567890x", "+7", "-", "x"]
  mapM_ (print . (hexadecimal :: Reader Int)) ["0xFF ", "1aG", "0x", "z"]
  mapM_ (\input -> print (double input, rational input :: Either String (Rational, T.Text))) ["3.25e2!", "-0.5", "3.", "3e", "1E-2", ".5"]
  printf "%-6s|\n" ("text" :: T.Text)
  Lazy.putStrLn (Text.toLazyText (Text.singleton 'a' <> Text.fromText "bc" <> Text.fromString "de" <> "f"))
  hFlush stdout
  hPutBuilder stdout (foldMap (<> char7 ' ') [intDec minBound, integerDec (2 ^ 70), word64Dec maxBound, doubleDec 0.1] <> "\n")
  hPutBuilder stdout (foldMap (<> char8 ' ') [wordHex 255, int16HexFixed (-2), byteStringHex "\1\171", floatHexFixed 1] <> "\n")
  print (L.unpack (toLazyByteString (int32BE (-2) <> word16LE 258 <> doubleBE 1 <> charUtf8 '\8364')))
  let long = toLazyByteString (foldl (\built n -> built <> intDec n <> byteString (B.replicate (n `mod` 700) 45)) mempty [1 .. 3000])
  print (L.length long, L.foldl' (\digest byte -> (digest * 31 + fromIntegral byte) `mod` 1000003) (0 :: Int) long)
  print (L.take 12 (toLazyByteString (foldMap intDec [1 ..])))
