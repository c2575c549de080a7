-- | The users and groups of this process, and those that @\/etc\/passwd@ and @\/etc\/group@ list.
module System.Posix.User
  ( getRealUserID, getEffectiveUserID, getRealGroupID, getEffectiveGroupID, getLoginName, getEffectiveUserName
  , UserEntry (..), getUserEntryForID, getUserEntryForName, getAllUserEntries
  , GroupEntry (..), getGroupEntryForID, getGroupEntryForName, getAllGroupEntries
  ) where

import Base.IOError
import Base.Os
import Data.List (find)
import System.IO
import System.Posix.Types
import Text.Read (readMaybe)

getRealUserID, getEffectiveUserID :: IO UserID
getRealUserID = identity "getRealUserID" 3
getEffectiveUserID = identity "getEffectiveUserID" 4

getRealGroupID, getEffectiveGroupID :: IO GroupID
getRealGroupID = identity "getRealGroupID" 5
getEffectiveGroupID = identity "getEffectiveGroupID" 6

-- | The names of the real and of the effective user.
getLoginName, getEffectiveUserName :: IO String
getLoginName = userName <$> (getUserEntryForID =<< getRealUserID)
getEffectiveUserName = userName <$> (getUserEntryForID =<< getEffectiveUserID)

data UserEntry = UserEntry
  { userName :: String, userPassword :: String, userID :: UserID, userGroupID :: GroupID
  , userGecos :: String, homeDirectory :: String, userShell :: String
  }
  deriving (Eq, Read, Show)

data GroupEntry = GroupEntry
  { groupName :: String, groupPassword :: String, groupID :: GroupID, groupMembers :: [String] }
  deriving (Eq, Read, Show)

getAllUserEntries :: IO [UserEntry]
getAllUserEntries = entries <$> table "/etc/passwd"
  where
    entries rows =
      [ UserEntry name password user group gecos home shell
      | [name, password, userText, groupText, gecos, home, shell] <- rows
      , Just user <- [readMaybe userText], Just group <- [readMaybe groupText] ]

getAllGroupEntries :: IO [GroupEntry]
getAllGroupEntries = entries <$> table "/etc/group"
  where
    entries rows =
      [ GroupEntry name password group (filter (not . null) (splitAtEach ',' members))
      | [name, password, groupText, members] <- rows, Just group <- [readMaybe groupText] ]

table :: FilePath -> IO [[String]]
table path = withFile path ReadMode $ \handle -> do
  hSetEncoding handle =<< mkTextEncoding "UTF-8//ROUNDTRIP"
  map (splitAtEach ':') . lines <$> hGetContents' handle

splitAtEach :: Char -> String -> [String]
splitAtEach separator text = case break (== separator) text of
  (first, _ : rest) -> first : splitAtEach separator rest
  (only, []) -> [only]

getUserEntryForID :: UserID -> IO UserEntry
getUserEntryForID user = the "getUserEntryForID" "user" ((== user) . userID) getAllUserEntries

getUserEntryForName :: String -> IO UserEntry
getUserEntryForName name = the "getUserEntryForName" "user" ((== name) . userName) getAllUserEntries

getGroupEntryForID :: GroupID -> IO GroupEntry
getGroupEntryForID group = the "getGroupEntryForID" "group" ((== group) . groupID) getAllGroupEntries

getGroupEntryForName :: String -> IO GroupEntry
getGroupEntryForName name = the "getGroupEntryForName" "group" ((== name) . groupName) getAllGroupEntries

the :: String -> String -> (entry -> Bool) -> IO [entry] -> IO entry
the operation kind isWanted entries = named operation $
  maybe (ioError (plainIOError NoSuchThing ("no such " ++ kind))) pure . find isWanted =<< entries
