{-# LANGUAGE RecordWildCards, NamedFieldPuns, PatternSynonyms #-}
import Prelude hiding (lookup, Left)
import qualified Prelude
import Data.List (sort)
import Data.Maybe as Own
import Shapes.All
import qualified Shapes.Circle as C (Circle (Circle, radius))

lookup :: Int
lookup = 1

main :: IO ()
main = do
  print (Main.lookup, Prelude.lookup 1 [(1, 'a')], Own.mine, sort [2, 1])
  let Circle {..} = Unit
      C.Circle {C.radius = doubled} = let radius = 2; name = "big" in Circle {..}
  print (radius, name, doubled, area Unit |> round)
  print (case At {across = 1, down = 2} of At {down} -> down)
