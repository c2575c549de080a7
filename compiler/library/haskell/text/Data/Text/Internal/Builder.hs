-- | "Data.Text.Lazy.Builder", by the name of its implementation.
module Data.Text.Internal.Builder (module Data.Text.Lazy.Builder) where

import Data.Text.Lazy.Builder
