-- | Strings, and the types that string literals can have.
module Data.String (String, IsString (..), lines, words, unlines, unwords) where

import Base.Core (IsString (..))
