-- Fixed, Dynamic, Typeable, Complex, Version, the lazy ST, MVar and the functor classes.
import Control.Applicative
import Control.Concurrent.MVar
import Control.Exception
import Control.Monad.ST.Lazy
import Data.Bifoldable
import Data.Bitraversable
import Data.Complex
import Data.Dynamic
import Data.Fixed
import Data.Functor.Compose
import Data.Functor.Contravariant
import Data.Functor.Identity
import Data.Functor.Product
import Data.Functor.Sum
import Data.Ord
import Data.STRef.Lazy
import Data.Typeable
import Data.Version
import System.IO
import Text.ParserCombinators.ReadP (readP_to_S)

counting :: [Int]
counting = runST $ do
  cell <- newSTRef 0
  let loop = liftA2 (:) (modifySTRef cell (+ 1) >> readSTRef cell) loop
  loop

main :: IO ()
main = do
  print (3.14159 :: Centi, Just (-0.5 :: Deci), 2 / 3 :: Milli, read "1.239" :: Centi, 7 :: Uni, showFixed True (1.5 :: Micro))
  print (5.5 `mod'` 2 :: Double, (-5.5) `divMod'` 2 :: (Int, Double), take 3 [0.1 :: Deci ..])
  print [typeOf 'a', typeOf "a", typeOf (Just [()], not), typeOf (Just (Left 'a' :: Either Char (Maybe Int))), typeOf (map not)]
  print (typeRep (Proxy :: Proxy Maybe), cast 'a' :: Maybe Int, eqT :: Maybe (Int :~: Int))
  print (toDyn not, fromDynamic (toDyn not `dynApp` toDyn True) :: Maybe Bool, fromDyn (toDyn 'a') False)
  mapM_ (\f -> print [f z | z <- [0.3 :+ 0.4, (-2) :+ 1, 2 :+ 0 :: Complex Double]])
    [sqrt, exp, log, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh, signum, recip, (** 0.5)]
  print (readP_to_S parseVersion "1.2-a", showVersion (makeVersion [4, 15]))
  print (take 5 counting)
  print (Compose [Just 1], Pair (Just 'a') "b", InL (Identity 1) :: Sum Identity [] Int, read "Compose [Just 2]" :: Compose [] Maybe Int)
  print (Down (Just 1), getDown minBound :: Bool, max (Down 1) (Down 2), Const 'a', ZipList "a" <|> ZipList "xyz")
  print (biList (1, 2), bimapAccumR (\n x -> (n + 1, x + n)) (\n y -> (n * 2, y + n)) 1 (10, 20), getPredicate (length >$< Predicate even) "ab")
  cell <- newMVar 1
  modifyMVar_ cell (pure . (+ 1)) >> takeMVar cell >>= print
  takeMVar cell `catch` (\e -> 0 <$ print (e :: BlockedIndefinitelyOnMVar)) >>= print
  fixIO (\xs -> pure (1 : map (* 2) (take 3 xs))) >>= print
