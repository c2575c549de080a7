-- | The clock. There are no calendars or time zones.
module Data.Time (module Data.Time.Clock) where

import Data.Time.Clock
