-- Long pseudo-random sequences of operations on each container and packed string, as a digest for each operation.
import qualified ByteStrings
import qualified IntMaps
import qualified IntSets
import qualified LazyByteStrings
import qualified LazyTexts
import qualified Maps
import qualified Sequences
import qualified Sets
import qualified Texts

main :: IO ()
main = mapM_ (\(title, report) -> putStr (unlines (("== " ++ title) : report)))
  [ ("Maps", Maps.report)
  , ("IntMaps", IntMaps.report)
  , ("Sets", Sets.report)
  , ("IntSets", IntSets.report)
  , ("Sequences", Sequences.report)
  , ("Texts", Texts.report)
  , ("LazyTexts", LazyTexts.report)
  , ("ByteStrings", ByteStrings.report)
  , ("LazyByteStrings", LazyByteStrings.report)
  ]
