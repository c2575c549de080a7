-- | Parse errors: what was found and what was expected, at the furthest place that a parser reached.
module Text.Parsec.Error
  ( ParseError, errorPos, errorMessages, errorIsUnknown, Message (..), messageString, showErrorMessages
  , newErrorUnknown, newErrorMessage, addErrorMessage, setErrorMessage, setErrorPos, mergeError
  ) where

import Control.Exception (Exception)
import Data.List (intercalate, nub, sort)
import Text.Parsec.Pos

-- | Input that a token parser refused (empty at the end), other unexpected input, a label, or any text.
-- Messages are compared by their kinds alone.
data Message = SysUnExpect String | UnExpect String | Expect String | Message String

instance Enum Message where
  fromEnum (SysUnExpect _) = 0
  fromEnum (UnExpect _) = 1
  fromEnum (Expect _) = 2
  fromEnum (Message _) = 3
  toEnum _ = error "toEnum is undefined for Message"

instance Eq Message where
  first == second = fromEnum first == fromEnum second

instance Ord Message where
  compare first second = compare (fromEnum first) (fromEnum second)

-- | The text of a message.
messageString :: Message -> String
messageString (SysUnExpect text) = text
messageString (UnExpect text) = text
messageString (Expect text) = text
messageString (Message text) = text

-- | A place, with messages about it.
data ParseError = ParseError !SourcePos [Message]

instance Show ParseError where
  show failure = show (errorPos failure) ++ ":" ++ explain (errorMessages failure)
    where explain = showErrorMessages "or" "unknown parse error" "expecting" "unexpected" "end of input"

instance Eq ParseError where
  first == second = errorPos first == errorPos second && texts first == texts second
    where texts = map messageString . errorMessages

instance Exception ParseError

-- | Where the error is.
errorPos :: ParseError -> SourcePos
errorPos (ParseError place _) = place

-- | The messages, sorted by kind.
errorMessages :: ParseError -> [Message]
errorMessages (ParseError _ messages) = sort messages

-- | Whether there is no message.
errorIsUnknown :: ParseError -> Bool
errorIsUnknown (ParseError _ messages) = null messages

-- | An error with no message.
newErrorUnknown :: SourcePos -> ParseError
newErrorUnknown place = ParseError place []

-- | An error with one message.
newErrorMessage :: Message -> SourcePos -> ParseError
newErrorMessage message place = ParseError place [message]

-- | Adds a message: beside the others of its kind, or instead of them.
addErrorMessage, setErrorMessage :: Message -> ParseError -> ParseError
addErrorMessage message (ParseError place messages) = ParseError place (message : messages)
setErrorMessage message (ParseError place messages) = ParseError place (message : filter (/= message) messages)

-- | The same messages at another place.
setErrorPos :: SourcePos -> ParseError -> ParseError
setErrorPos place (ParseError _ messages) = ParseError place messages

-- | The error that has messages, or else the one that is further on, or else the messages of both.
mergeError :: ParseError -> ParseError -> ParseError
mergeError first@(ParseError here these) second@(ParseError there those)
  | null these /= null those = if null these then second else first
  | otherwise = case compare here there of
      LT -> second
      EQ -> ParseError here (these ++ those)
      GT -> first

-- | Explains sorted messages, given the words for "or", for no message, "expecting", "unexpected" and the end.
showErrorMessages :: String -> String -> String -> String -> String -> [Message] -> String
showErrorMessages _ unknown _ _ _ [] = unknown
showErrorMessages orWord _ expecting unexpected end messages =
  concatMap ('\n' :) (distinct [found, listing expecting [text | Expect text <- messages], remarks])
  where
    found = case ([text | UnExpect text <- messages], [text | SysUnExpect text <- messages]) of
      ([], first : _) -> unexpected ++ " " ++ if null first then end else first
      (texts, _) -> listing unexpected texts
    remarks = listing "" [text | Message text <- messages]
    distinct = nub . filter (not . null)
    listing introduction texts = case reverse (distinct texts) of
      [] -> ""
      final : others ->
        unwords ([introduction | introduction /= ""] ++ concat [[commas others, orWord] | others /= []] ++ [final])
    commas = intercalate ", " . reverse
