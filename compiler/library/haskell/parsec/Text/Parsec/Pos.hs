-- | Places in the input of a parser.
module Text.Parsec.Pos
  ( SourcePos, SourceName, Line, Column, newPos, initialPos, sourceName, sourceLine, sourceColumn
  , setSourceName, setSourceLine, setSourceColumn, incSourceLine, incSourceColumn, updatePosChar, updatePosString
  ) where

import Data.List (foldl')

-- | The name of an input, usually a path.
type SourceName = String

-- | A line, counting from 1.
type Line = Int

-- | A column, counting from 1.
type Column = Int

-- | A line and a column of a named input.
data SourcePos = SourcePos {sourceName :: SourceName, sourceLine :: !Line, sourceColumn :: !Column}
  deriving (Eq, Ord)

instance Show SourcePos where
  show (SourcePos name line column) = quoted ++ "(line " ++ show line ++ ", column " ++ show column ++ ")"
    where quoted = if null name then "" else "\"" ++ name ++ "\" "

-- | The place with this name, line and column.
newPos :: SourceName -> Line -> Column -> SourcePos
newPos = SourcePos

-- | The start of an input.
initialPos :: SourceName -> SourcePos
initialPos name = SourcePos name 1 1

-- | The place with another name.
setSourceName :: SourcePos -> SourceName -> SourcePos
setSourceName place name = place {sourceName = name}

-- | The place at another line or column, or so many further on.
setSourceLine, setSourceColumn, incSourceLine, incSourceColumn :: SourcePos -> Int -> SourcePos
setSourceLine place line = place {sourceLine = line}
setSourceColumn place column = place {sourceColumn = column}
incSourceLine place count = setSourceLine place (sourceLine place + count)
incSourceColumn place count = setSourceColumn place (sourceColumn place + count)

-- | The place after a character. Tab stops are eight columns apart.
updatePosChar :: SourcePos -> Char -> SourcePos
updatePosChar (SourcePos name line column) c = case c of
  '\n' -> SourcePos name (line + 1) 1
  '\t' -> SourcePos name line (column + 8 - (column - 1) `mod` 8)
  _ -> SourcePos name line (column + 1)

-- | The place after a string.
updatePosString :: SourcePos -> String -> SourcePos
updatePosString = foldl' updatePosChar
