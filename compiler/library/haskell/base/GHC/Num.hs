-- | The basic class of numbers, and the operations on whole numbers by name.
module GHC.Num (Num (..), subtract, quotInteger, module GHC.Num.Integer, module GHC.Num.Natural) where

import GHC.Integer (quotInteger)
import GHC.Num.Integer
import GHC.Num.Natural
