-- | How many columns of a terminal a character takes. It does not depend on the locale.
module Data.Char.WCWidth (wcwidth, widths, ranges) where

import Data.Char (GeneralCategory (..), generalCategory)
import Data.Function (on)
import Data.List (groupBy)

-- | It is -1 for a character that is not printed.
wcwidth :: Char -> Int
wcwidth '\0' = 0
wcwidth '\xad' = 1
wcwidth c
  | category `elem` [Control, Surrogate, NotAssigned, LineSeparator, ParagraphSeparator] = -1
  | category `elem` [NonSpacingMark, EnclosingMark, Format] || within ('\x1160', '\x11ff') = 0
  | any within wide = 2
  | otherwise = 1
  where
    category = generalCategory c
    within (first, final) = first <= c && c <= final

-- The blocks of the East Asian scripts, of full-width forms and of most emoji.
wide :: [(Char, Char)]
wide =
  [ ('\x1100', '\x115f'), ('\x2e80', '\x303e'), ('\x3041', '\xa4cf'), ('\xac00', '\xd7a3'), ('\xf900', '\xfaff')
  , ('\xfe30', '\xfe6f'), ('\xff01', '\xff60'), ('\xffe0', '\xffe6'), ('\x1f300', '\x1f64f'), ('\x1f680', '\x1f6ff')
  , ('\x1f900', '\x1f9ff'), ('\x20000', '\x3fffd')
  ]

widths :: [(Char, Int)]
widths = [(c, wcwidth c) | c <- [minBound ..]]

-- | The runs of characters with one width.
ranges :: [((Char, Char), Int)]
ranges = [((first, fst (last run)), width) | run@((first, width) : _) <- groupBy ((==) `on` snd) widths]
