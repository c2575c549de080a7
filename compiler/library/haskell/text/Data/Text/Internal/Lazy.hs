{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

-- | Lazy text, chunk by chunk.
module Data.Text.Internal.Lazy
  ( Text (Empty, Chunk), LazyText, chunk, empty, foldrChunks, foldlChunks, strictInvariant, lazyInvariant
  , defaultChunkSize, smallChunkSize, chunkOverhead
  ) where

import Data.ByteString.Lazy.Internal (chunkOverhead)
import qualified Data.Text as Strict
import Data.Text.Lazy (LazyText)
import Data.Text.Lazy.Internal.Chunks (Text (..), empty, foldlChunks, foldrChunks, toChunks)

pattern Empty :: Text
pattern Empty = Chunks []

-- | A first chunk, which must not be empty, and the rest.
pattern Chunk :: Strict.Text -> Text -> Text
pattern Chunk first rest <- Chunks (!first : (Chunks -> rest))
  where Chunk !first rest = Chunks (first : toChunks rest)
{-# COMPLETE Empty, Chunk #-}

-- | 'Chunk', unless the first is empty.
chunk :: Strict.Text -> Text -> Text
chunk first rest = if Strict.null first then rest else Chunk first rest

-- | Whether no chunk is empty.
strictInvariant :: Text -> Bool
strictInvariant = not . any Strict.null . toChunks

-- | The same text, which fails at an empty chunk.
lazyInvariant :: Text -> Text
lazyInvariant = Chunks . map check . toChunks
  where check piece = if Strict.null piece then error "Data.Text.Lazy: invariant violation" else piece

-- | The sizes that text recommends for a buffer.
defaultChunkSize, smallChunkSize :: Int
defaultChunkSize = 16384 - chunkOverhead
smallChunkSize = 128 - chunkOverhead
