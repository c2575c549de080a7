import Control.Monad.Fix
import Control.Monad.Trans.Except
import Control.Monad.Trans.Identity
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.Writer
import Control.Monad.Zip
import Data.Bifoldable
import Data.Functor.Classes
import Data.Functor.Compose
import qualified Data.IntMap as IntMap
import qualified Data.Map as Map
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Tree

roundTrip :: (Read a, Show a, Ord a) => a -> a -> IO ()
roundTrip x y = print (Just x, read (show x) == x, x == y, compare x y)

main :: IO ()
main = do
  roundTrip (MaybeT (ExceptT [Right (Just 'a'), Left ()])) (MaybeT (ExceptT []))
  roundTrip (ExceptT (writer (Right 1, "w")) :: ExceptT Bool (Writer String) Int) (throwE True)
  roundTrip (IdentityT (MaybeT [Just (-1)])) (IdentityT (MaybeT [Nothing]))
  roundTrip (Compose (Map.singleton 'k' (Seq.fromList "ab"))) (Compose Map.empty)
  roundTrip (Compose (IntMap.singleton 1 (Just 2))) (Compose (IntMap.singleton 1 (Just 3)))
  print (Compose [Set.fromList "ab"], liftEq (<) (Set.fromList [1, 2]) (Set.fromList [2, 3]))
  print (Compose (Just (Node 1 [Node 2 []])), compare1 (Node 1 []) (Node 1 [Node 0 []]))
  print (bifoldMap show pure (Map.fromList (zip [1 ..] "ab")), mzip (Seq.fromList "ab") (Seq.fromList [1 ..  3]))
  print (mzip (MaybeT [Just 1, Nothing]) (MaybeT [Just 2, Just 3]), mzip (WriterT [(1, "a")]) (WriterT [(2, "b")]))
  print (take 2 <$> mfix (\xs -> Node (1 : xs) [Node (2 : xs) []]))
