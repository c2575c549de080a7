-- | Version numbers.
module Data.Version (Version (..), makeVersion, showVersion, parseVersion) where

import Data.Char (isAlphaNum, isDigit)
import Data.List (intercalate, sort)
import Text.ParserCombinators.ReadP

-- | Numbers such as @1.2.3@, and tags whose order does not matter.
data Version = Version { versionBranch :: [Int], versionTags :: [String] }
  deriving (Read, Show)

instance Eq Version where
  Version branch tags == Version branch' tags' = branch == branch' && sort tags == sort tags'

instance Ord Version where
  compare a b = compare (versionBranch a) (versionBranch b)

-- | A version without tags.
makeVersion :: [Int] -> Version
makeVersion branch = Version branch []

-- | As in @1.2.3-beta@.
showVersion :: Version -> String
showVersion (Version branch tags) = intercalate "." (map show branch) ++ concatMap ('-' :) tags

-- | Reads what 'showVersion' gives.
parseVersion :: ReadP Version
parseVersion = Version <$> sepBy1 (read <$> munch1 isDigit) (char '.') <*> many (char '-' *> munch1 isAlphaNum)
