-- | Instants, and the time between them.
module Data.Time.Clock
  ( UTCTime (..), getCurrentTime, getTime_resolution, addUTCTime, diffUTCTime
  , NominalDiffTime, nominalDay, nominalDiffTimeToSeconds, secondsToNominalDiffTime
  , DiffTime, secondsToDiffTime, picosecondsToDiffTime, diffTimeToPicoseconds
  , UniversalTime (..)
  ) where

import Data.Time.Internal.Clock
import Data.Time.Internal.Parse ()
