-- | The methods of the classes of formatting and parsing, for types that wrap a time.
module Data.Time.Format.Internal (FormatTime (..), ParseTime (..)) where

import Data.Time.Internal.Parse
import Data.Time.Internal.Render
