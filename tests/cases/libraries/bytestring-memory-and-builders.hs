-- The Internal, Unsafe, Short, Prim and Extra modules of bytestring, and escaping text into a builder.
{-# LANGUAGE OverloadedStrings, ScopedTypeVariables #-}
import qualified Data.ByteString as B
import Data.ByteString.Builder
import qualified Data.ByteString.Builder.Extra as X
import qualified Data.ByteString.Builder.Internal as I
import Data.ByteString.Builder.Prim ((>$<), (>*<))
import qualified Data.ByteString.Builder.Prim as P
import qualified Data.ByteString.Builder.Prim.Internal as P
import Data.ByteString.Internal
import qualified Data.ByteString.Lazy as L
import qualified Data.ByteString.Lazy.Internal as L (ByteString (..), chunk)
import qualified Data.ByteString.Short as S
import qualified Data.ByteString.Short.Internal as S (copyToPtr, createFromPtr)
import Data.ByteString.Unsafe
import Data.Hashable
import qualified Data.Text.Encoding as T
import qualified Data.Text.Internal.Lazy as TL
import qualified Data.Text.Lazy as TL (fromChunks)
import Foreign

chunks :: L.ByteString -> [ByteString]
chunks L.Empty = []
chunks (L.Chunk first rest) = first : chunks rest

-- So many copies of a byte, written through as many buffers as it takes.
run :: Int -> Word8 -> Builder
run count byte = I.builder (go count)
  where
    go :: Int -> I.BuildStep r -> I.BuildStep r
    go 0 after range = after range
    go left after (I.BufferRange next end)
      | next == end = pure (I.bufferFull 1 next (go left after))
      | otherwise = poke next byte >> go (left - 1) after (I.BufferRange (next `plusPtr` 1) end)

drain :: X.BufferWriter -> IO [ByteString]
drain writer = createUptoN' 5 (`writer` 5) >>= \(piece, next) -> (piece :) <$> case next of
  X.Done -> pure []
  X.More _ later -> drain later
  X.Chunk whole later -> (whole :) <$> drain later

main :: IO ()
main = do
  let PS memory offset size = B.drop 2 "abcdef"
  print (size, PS memory (offset + 1) 2, PS (memory `plusForeignPtr` offset) 0 1)
  withForeignPtr memory $ \p -> do
    memchr (p `plusPtr` offset) 101 4 >>= \found -> print (found `minusPtr` p - offset)
    memchr (p `plusPtr` offset) 0 4 >>= print . (== nullPtr)
    create 6 (\to -> memset to 45 6 >> memcpy (to `plusPtr` 1) (p `plusPtr` offset) 3) >>= print
    create 4 (\to -> c_reverse to (p `plusPtr` offset) 4) >>= print
  createAndTrim 10 (\p -> 2 <$ pokeArray p [104, 105, 33]) >>= print
  createAndTrim' 10 (\p -> (1, 2, 'r') <$ pokeArray p [104, 105, 33]) >>= print
  unsafeUseAsCString "one" (\a -> unsafeUseAsCString "two" (\b -> (,) (a == b) . signum <$> memcmp (castPtr a) (castPtr b) 3)) >>= print
  B.useAsCString "ab\0c" (\s -> (,,) <$> c_strlen s <*> B.packCString s <*> B.packCStringLen (s, 5)) >>= print
  print (packUptoLenChars 2 "abc", unpackAppendBytesStrict "ab" [0], B.findSubstrings "aa" "aaab", B.breakByte 98 "abc")
  print (chunks (L.chunk "" (L.Chunk "a" (L.Chunk "bc" L.Empty))), case TL.fromChunks ["x", "y"] of TL.Chunk a b -> (a, b))
  let short = S.toShort (B.drop 1 "short")
  print (short, S.unpack short, short < "i", mconcat [short, "", "!"], read "\"x\"" :: S.ShortByteString, hash short)
  allocaBytes 3 (\p -> S.copyToPtr short 1 p 3 >> S.createFromPtr p 2) >>= print
  let bytes = print . toLazyByteString
      comma = P.liftFixedToBounded (const ',' >$< P.char7)
  bytes (P.primMapListBounded ((\n -> (n, ())) >$< P.int16Dec >*< comma) [minBound, 0, 7] <> shortByteString short)
  bytes (P.primUnfoldrFixed (P.word16LE >*< P.floatHexFixed) (\n -> if n > 2 then Nothing else Just ((n, 1), n + 1)) 1)
  bytes (P.primMapListBounded (P.eitherB P.charUtf8 P.wordHex) [Left 'é', Right 255] <> P.primFixed P.intHost 1)
  bytes (P.primMapLazyByteStringFixed (P.fixedPrim 2 (\b p -> pokeArray p [b, b])) "ab" <> P.primFixed P.storableToF (1 :: Int16))
  print (P.size (P.word32BE >*< P.emptyF), map P.sizeBound [P.intDec, P.emptyB], P.sizeBound P.word16Dec, P.sizeBound P.word32Hex)
  createUptoN 20 (\p -> (`minusPtr` p) <$> P.runB P.intDec (-120) p) >>= print
  bytes (T.encodeUtf8BuilderEscaped (P.condB (== 34) (const ('\\', '"') >$< P.charUtf8 >*< P.charUtf8) (P.toB P.word8)) "\"é\" and\"")
  bytes (X.int16Host 1 <> X.flush <> X.byteStringCopy "a" <> X.lazyByteStringInsert "b" <> X.doubleHost 2)
  print (L.group (toLazyByteString ("<" <> run 10000 65 <> ">")) == ["<", L.replicate 10000 65, ">"])
  print (X.toLazyByteStringWith (X.untrimmedStrategy 16 64) "!" (intDec 42))
  drain (X.runBuilder (string7 "a dozen or so bytes")) >>= print . B.concat
  print (I.putToLazyByteString (I.putBuilder "ab" >> I.putBuilder (run 2 99) >> pure 'r'))
