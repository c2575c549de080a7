{-# LANGUAGE OverloadedStrings #-}
import Control.Monad
import qualified Data.ByteString as Bytes
import qualified Data.ByteString.Lazy as LazyBytes
import qualified Data.Text as Strict
import Data.Text.Encoding (Decoding (..), encodeUtf8, streamDecodeUtf8)
import Data.Text.Encoding.Error (lenientDecode)
import qualified Data.Text.Lazy as Text
import Data.Text.Lazy.Builder (toLazyText)
import Data.Text.Lazy.Builder.Int (decimal)
import Data.Text.Lazy.Builder.RealFloat
import qualified Data.Text.Lazy.Encoding as Text
import qualified Data.Text.Lazy.Read as Read
import Data.Text.Unsafe

main :: IO ()
main = do
  let endless = Text.cycle "one, twö, "
  print (take 3 (Text.splitOn ", " endless), fst (Text.breakOn "wö" endless), Text.isInfixOf ", o" endless)
  print (Text.take 12 (Text.replace ", " ";" endless), Text.take 12 (Text.decodeUtf8 (Text.encodeUtf8 endless)))
  forM_ [1 .. 4] $ \width -> do
    let chunked = Text.fromChunks . Strict.chunksOf width
        bytes = LazyBytes.fromChunks . takeWhile (not . Bytes.null) . map (Bytes.take width) . iterate (Bytes.drop width)
    print (Text.splitOn "aab" (chunked "aaabéaabaabaa"), Text.count "aa" (chunked "aaaaaba"), Text.breakOn "abc" (chunked "ababd"))
    print (Text.decodeUtf8 (bytes (encodeUtf8 "aé€😀z")), Text.decodeUtf8With lenientDecode (bytes "a\xff\xc3z"))
    print (Read.signed Read.decimal (chunked "-12345x") :: Either String (Int, Text.Text), Read.double (chunked "12.5e-1, 3"))
    print (Read.hexadecimal (chunked "0xff1 ") :: Either String (Int, Text.Text), Read.double (chunked ""))
  case streamDecodeUtf8 "a\xe2\x82" of
    Some text rest continue | Some more none _ <- continue "\xac!" -> print (text, rest, more, none)
  print (LazyBytes.unpack (Text.encodeUtf16BE "a😀"), Text.decodeUtf32LE (Text.encodeUtf32LE "é"))
  print (toLazyText (decimal (-12 :: Int) <> " " <> realFloat (1e-3 :: Double)))
  print [toLazyText (formatRealFloat format places (1234.567 :: Double)) | format <- [Exponent ..], places <- [Nothing, Just 2]]
  let word = "aé😀z"
      walk at | at >= lengthWord16 word = [] | Iter c step <- iter word at = (c, dropWord16 at word) : walk (at + step)
      back at | at < 0 = [] | (c, step) <- reverseIter word at = c : back (at + step)
  print (walk 0, back (lengthWord16 word - 1))
