import qualified Data.ByteString.Lazy.Char8 as Bytes
import qualified Data.Text.Lazy as Text
import Data.Text.Lazy.Encoding (decodeUtf8)

main :: IO ()
main = print (Text.count (Text.pack "--") (decodeUtf8 (Bytes.take 100000000 (Bytes.cycle record))))
  where record = Bytes.pack (replicate 998 'x' ++ "--")
