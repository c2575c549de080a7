-- | The numbers that the system describes files and processes with.
module System.Posix.Types
  ( CDev (..), CIno (..), CMode (..), CNlink (..), COff (..), CPid (..), CUid (..), CGid (..), Fd (..)
  , DeviceID, FileID, FileMode, LinkCount, FileOffset, ProcessID, ProcessGroupID, UserID, GroupID, EpochTime
  ) where

import Base.CTypes

type DeviceID = CDev
type FileID = CIno
type FileMode = CMode
type LinkCount = CNlink
type FileOffset = COff
type ProcessID = CPid
type ProcessGroupID = CPid
type UserID = CUid
type GroupID = CGid
type EpochTime = CTime
