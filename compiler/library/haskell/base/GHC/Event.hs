-- | What a file descriptor may be ready for. The machine has no event manager to register with.
module GHC.Event (Event, evtRead, evtWrite, Lifetime (..)) where

import Data.List (intercalate)

-- | Reading, writing, both or neither.
data Event = Event !Bool !Bool
  deriving Eq

evtRead, evtWrite :: Event
evtRead = Event True False
evtWrite = Event False True

instance Semigroup Event where Event r w <> Event r' w' = Event (r || r') (w || w')
instance Monoid Event where mempty = Event False False

instance Show Event where
  show (Event reading writing) = "[" ++ intercalate "," (["evtRead" | reading] ++ ["evtWrite" | writing]) ++ "]"

-- | Whether a registration ends at its first event.
data Lifetime = OneShot | MultiShot
  deriving (Eq, Show)

instance Semigroup Lifetime where one <> other = if one == OneShot then other else MultiShot
instance Monoid Lifetime where mempty = OneShot
