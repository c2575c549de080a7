{-# LANGUAGE OverloadedStrings #-}
import Control.DeepSeq
import Control.Exception
import Data.Array
import Data.Bits
import qualified Data.ByteString.Char8 as Bytes
import qualified Data.ByteString.Lazy.Char8 as Lazy
import qualified Data.Sequence as Seq
import qualified Data.Text as Text
import Data.Text.Lazy.Builder.Int (hexadecimal)

message :: a -> IO ()
message value = (evaluate value >> putStrLn "no error") `catch` \(ErrorCall text) -> putStrLn text

main :: IO ()
main = do
  print ('a' `Bytes.cons` 'b' `Bytes.cons` "c", "a" <> "b" `Bytes.snoc` 'c' `Bytes.snoc` 'd')
  print ('a' `Lazy.cons'` 'b' `Lazy.cons` "c", 'a' `Text.cons` 'b' `Text.cons` "c")
  print (2 ^ (1 :: Int) `unsafeShiftL` 2 :: Int)
  print () >> 'x' `deepseq` print ()
  print (Bytes.sort "hello", Bytes.sort (Bytes.concat (replicate 12 "b\255a\0")))
  message (foldr1 max (Seq.empty :: Seq.Seq Int))
  message (foldl1 max (listArray (1, 0) [] :: Array Int Int))
  message (show (hexadecimal (-1 :: Int)) == "")
