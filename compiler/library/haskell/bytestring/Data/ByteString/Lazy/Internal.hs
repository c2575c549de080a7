{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

-- | Lazy strings of bytes, chunk by chunk.
module Data.ByteString.Lazy.Internal
  ( ByteString (Empty, Chunk), LazyByteString, chunk, foldrChunks, foldlChunks, invariant, checkInvariant
  , defaultChunkSize, smallChunkSize, chunkOverhead, packBytes, packChars, unpackBytes, unpackChars
  , fromStrict, toStrict
  ) where

import qualified Data.ByteString as Strict
import qualified Data.ByteString.Lazy as Bytes
import qualified Data.ByteString.Lazy.Char8 as Char8
import Data.ByteString.Lazy.Internal.Chunks (ByteString (..), foldlChunks, foldrChunks, fromStrict, toChunks, toStrict)
import Data.Word (Word8)

type LazyByteString = ByteString

pattern Empty :: ByteString
pattern Empty = Chunks []

-- | A first chunk, which must not be empty, and the rest.
pattern Chunk :: Strict.ByteString -> ByteString -> ByteString
pattern Chunk first rest <- Chunks (!first : (Chunks -> rest))
  where Chunk !first rest = Chunks (first : toChunks rest)
{-# COMPLETE Empty, Chunk #-}

-- | 'Chunk', unless the first is empty.
chunk :: Strict.ByteString -> ByteString -> ByteString
chunk first rest = if Strict.null first then rest else Chunk first rest

-- | Whether no chunk is empty.
invariant :: ByteString -> Bool
invariant = not . any Strict.null . toChunks

-- | The same string, which fails at an empty chunk.
checkInvariant :: ByteString -> ByteString
checkInvariant = Chunks . map check . toChunks
  where check piece = if Strict.null piece then error "Data.ByteString.Lazy: invariant violation" else piece

-- | The sizes that bytestring recommends for a buffer, and what it allows for a header.
defaultChunkSize, smallChunkSize, chunkOverhead :: Int
defaultChunkSize = 32768 - chunkOverhead
smallChunkSize = 4096 - chunkOverhead
chunkOverhead = 16

packBytes :: [Word8] -> ByteString
packBytes = Bytes.pack

packChars :: String -> ByteString
packChars = Char8.pack

unpackBytes :: ByteString -> [Word8]
unpackBytes = Bytes.unpack

unpackChars :: ByteString -> String
unpackChars = Char8.unpack
