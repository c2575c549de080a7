-- The array inside a Text, as text 2 has it, and the functions of that version.
{-# LANGUAGE CPP, OverloadedStrings #-}
import Control.Monad.State
import qualified Data.Text as T
import qualified Data.Text.Array as A
import Data.Text.Encoding
import qualified Data.Text.Foreign as F
import Data.Text.Internal (Text (..))
import Data.Text.Internal.Encoding.Utf8
import qualified Data.Text.Lazy as L
import Data.Text.Unsafe

main :: IO ()
main = do
#if MIN_VERSION_text(2,0,0)
  putStrLn "UTF-8"
#endif
  let Text array offset size = T.drop 1 "xaé€"
  print (A.toList array offset size, Text array (offset + 1) 2, iterArray array (offset + 3), lengthWord8 "é")
  let doubled = A.run (A.new (2 * size) >>= \new -> new <$ (A.copyI size new 0 array offset >> A.tile new size))
  print (Text doubled 0 (2 * size), A.equal doubled size array offset size)
  print (map utf8LengthByLeader [0x41, 0xc3, 0xe2, 0xf0], ord3 '€', chr4 0xf0 0x9f 0x98 0x80, validate2 0xc0 0x80)
  print (map (`T.measureOff` "aé€") [0, 2, 3, 4], F.takeWord8 2 "aé€", T.show (Just 'é'), T.foldr' (:) [] "ab")
  let increasing c = state (\before -> (c > before, c))
  print (runState (T.spanM increasing "acéb") ' ', evalState (T.spanEndM increasing "xcba") ' ')
  print (evalState (L.spanM increasing (L.fromChunks ["ab", "cb", "z"])) ' ', T.tailsNE "ab", L.isAscii "é")
  print (decodeUtf8Lenient "a\255b", decodeASCIIPrefix "ab\200c", decodeASCII' "\128", decodeLatin1 "a\233")
