-- | Keeping lists of chunks in shape.
module Data.ByteString.Lazy.Internal.Batch (before, batches) where

-- | Adds a chunk at the start, unless it is empty.
before :: (Eq chunk, Monoid chunk) => chunk -> [chunk] -> [chunk]
before chunk rest = if chunk == mempty then rest else chunk : rest

-- | Cuts a list into pieces of growing length, so that little of it is needed for the first.
batches :: [a] -> [[a]]
batches = go 32
  where
    go _ [] = []
    go size elements = take size elements : go (min 4096 (2 * size)) (drop size elements)
