-- | The steps on one entry that maps and sets are built from. Each is given the key's hash.
module Data.HashMap.Internal.Entry (leafBy, lookupHashed, putLeaf, putLeafInPlace, settle, fromEntries) where

import Data.Foldable (for_)
import Data.HashMap.Internal.Trie
import Data.Hashable

-- | A leaf, given how a value is stored.
leafBy :: (v -> HashMap k v -> HashMap k v) -> Int -> k -> v -> HashMap k v
{-# INLINE leafBy #-}
leafBy store code key value = value `store` Leaf code key value

-- | The value for a key.
lookupHashed :: Eq k => Int -> k -> HashMap k v -> Maybe v
lookupHashed code key trie = find Nothing (const Just) code key trie

-- | Adds or replaces an entry.
putLeaf :: Eq k => Int -> k -> v -> HashMap k v -> HashMap k v
putLeaf code key value trie = let !leaf = Leaf code key value in put (const leaf) (\_ _ -> leaf) code key trie

-- | 'putLeaf' for a trie that is being built.
putLeafInPlace :: Eq k => Int -> k -> v -> Draft k v -> IO ()
putLeafInPlace code key value draft =
  let !leaf = Leaf code key value in putInPlace (const leaf) (\_ _ -> leaf) code key draft

-- | Goes from what a key has to what it is to have.
settle :: Eq k => Int -> k -> Maybe v -> Maybe v -> HashMap k v -> HashMap k v
{-# INLINE settle #-}
settle code key _ (Just new) trie = putLeaf code key new trie
settle code key (Just _) Nothing trie = remove code key trie
settle _ _ Nothing Nothing trie = trie

-- | Builds a trie in place.
fromEntries :: Hashable k => (Int -> k -> v -> Draft k v -> IO ()) -> [(k, v)] -> HashMap k v
{-# INLINE fromEntries #-}
fromEntries add entries = drafted (\draft -> for_ entries (\(key, value) -> add (hash key) key value draft))
