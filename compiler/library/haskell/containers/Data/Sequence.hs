-- | Finite sequences with fast access at both ends, indexing, splitting and joining. Import this module qualified.
module Data.Sequence (Seq (Empty, (:<|), (:|>)), module Operations) where

import Data.Sequence.Internal.Bulk as Operations
import Data.Sequence.Internal.Core as Operations
import Data.Sequence.Internal.FingerTree (Seq)
