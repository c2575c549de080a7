-- What Data.Data tells about the library's types: names, constructors, children, and values rebuilt from them.
{-# LANGUAGE FlexibleContexts, OverloadedStrings, RankNTypes, ScopedTypeVariables, TypeOperators, GADTs #-}
import Control.Applicative
import Control.Exception
import Control.Monad.State
import Data.Array (listArray)
import qualified Data.ByteString as B
import qualified Data.ByteString.Lazy as BL
import Data.Complex
import Data.Data
import Data.Fixed
import Data.Functor.Compose
import Data.Functor.Identity
import qualified Data.Functor.Product as F
import qualified Data.Functor.Sum as F
import Data.Graph (SCC (..))
import qualified Data.HashMap.Strict as HashMap
import qualified Data.HashSet as HashSet
import Data.Int
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.Map as Map
import Data.Maybe (fromJust)
import Data.Monoid
import Data.Ord
import Data.Primitive (arrayFromList, byteArrayFromList, smallArrayFromList)
import Data.Ratio
import qualified Data.Semigroup as S
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import qualified Data.Text as T
import qualified Data.Text.Lazy as TL
import Data.Time
import Data.Time.Clock.TAI (taiEpoch)
import Data.Tree
import qualified Data.Vector as V
import qualified Data.Vector.Primitive as VP
import qualified Data.Vector.Storable as VS
import qualified Data.Vector.Unboxed as VU
import Data.Version
import Data.Word
import Foreign.Ptr
import Numeric.Natural
import Text.Parsec.Pos (newPos)

data Child = forall a. Data a => Child a

attempt :: String -> IO ()
attempt text = (evaluate (length text) >> putStr (text ++ " ")) `catch` \(_ :: ErrorCall) -> putStr "(fails) "

rebuilt :: Data a => a -> a
rebuilt x = evalState (fromConstrM next (toConstr x)) (gmapQ Child x)
  where
    next :: Data d => State [Child] d
    next = state (\(Child child : others) -> (fromJust (cast child), others))

describe :: forall a. Data a => a -> IO ()
describe x = do
  attempt (show (dataTypeOf x))
  attempt (show (constrRep con, showConstr con, constrFields con, constrFixity con))
  attempt (show (gmapQ (typeRepTyCon . typeOf) x))
  attempt (show (toConstr (rebuilt x)))
  putStrLn ""
  where con = toConstr x

-- Whether the type is one that a query for any `t d`, or any `t d e`, reaches.
casts1 :: forall t a. (Typeable t, Data (t a)) => t a -> Bool
casts1 _ = maybe False (const True) (dataCast1 (Proxy :: forall d. Proxy (t d)) :: Maybe (Proxy (t a)))

casts2 :: forall t a b. (Typeable t, Data (t a b)) => t a b -> Bool
casts2 _ = maybe False (const True) (dataCast2 (Proxy :: forall d e. Proxy (t d e)) :: Maybe (Proxy (t a b)))

main :: IO ()
main = do
  let one = 1 :: Int
  describe (); describe True; describe GT; describe 'x'; describe one; describe (-2 :: Integer); describe (3 :: Natural)
  describe (1.5 :: Float); describe (-0.25 :: Double); describe (1 :: Word)
  describe (1 :: Int8); describe (1 :: Int16); describe (1 :: Int32); describe (1 :: Int64)
  describe (1 :: Word8); describe (1 :: Word16); describe (1 :: Word32); describe (1 :: Word64)
  describe [one]; describe ([] :: [Int]); describe (one :| []); describe (Just one); describe (Right one :: Either () Int)
  describe (one, 'a'); describe (one, 'a', ()); describe (one, one, one, one); describe (one, one, one, one, one)
  describe (one, one, one, one, one, one); describe (one, one, one, one, one, one, True)
  describe (one % 2); describe (1 :+ (2 :: Double)); describe (1.25 :: Centi); describe (makeVersion [1, 2])
  describe (Proxy :: Proxy Int); describe (Refl :: Int :~: Int); describe (nullPtr :: Ptr Int)
  describe (Identity one); describe (Const one :: Const Int Bool); describe (Down one); describe (ZipList [one])
  describe (WrapMonad [one]); describe (Compose [Just one]); describe (F.Pair [one] (Just one))
  describe (F.InR [one] :: F.Sum Maybe [] Int)
  describe (Dual one); describe (All True); describe (Any True); describe (Sum one); describe (Product one)
  describe (First (Just one)); describe (Last (Just one)); describe (Alt [one]); describe (Ap [one])
  describe (S.Min one); describe (S.Max one); describe (S.First one); describe (S.Last one)
  describe (S.WrapMonoid [one]); describe (S.Arg one 'a'); describe (listArray (0, one) [one, 2])
  describe (Map.singleton one 'a'); describe (Set.singleton one); describe (IntMap.singleton 1 'a')
  describe (IntSet.singleton 1); describe (Seq.fromList [one, 2]); describe (Seq.empty :: Seq.Seq Int)
  describe (Seq.viewl (Seq.singleton one)); describe (Seq.viewr (Seq.singleton one))
  describe (Node one []); describe (CyclicSCC [one])
  describe ("a" :: T.Text); describe ("a" :: TL.Text); describe ("a" :: B.ByteString); describe ("a" :: BL.ByteString)
  describe (HashMap.singleton one 'a'); describe (HashSet.singleton one)
  describe (V.singleton one); describe (VU.singleton one); describe (VP.singleton one); describe (VS.singleton one)
  describe (arrayFromList [one]); describe (smallArrayFromList [one]); describe (byteArrayFromList [one])
  describe (newPos "f" 1 2)
  let day = fromGregorian 2020 1 2
      local = LocalTime day midday
  describe day; describe (UTCTime day 0); describe (1 :: DiffTime); describe (1 :: NominalDiffTime); describe midday
  describe local; describe utc; describe (ZonedTime local utc); describe calendarDay; describe (calendarTimeTime 1)
  describe (ModJulianDate 1); describe taiEpoch
  print [casts1 [one], casts1 (Just one), casts1 (one, one), casts1 (Set.singleton one), casts1 (V.singleton one)]
  print [casts1 (Sum one), casts1 (one % 2), casts1 (Seq.singleton one), casts1 (Node one []), casts1 (one :| [])]
  print [casts2 (one, one), casts2 (Left one :: Either Int Int), casts2 (Map.singleton one one), casts2 (S.Arg one one)]
  let pair = (one, Just one, 'c')
      bump :: (MonadPlus m, Data d) => d -> m d
      bump child = maybe mzero (pure . fromJust . cast . (+ one)) (cast child)
  print (gmapMp bump (one, 'c', one) :: [(Int, Char, Int)], gmapMo bump ('c', one, one) :: [(Char, Int, Int)])
  print (gmapMp bump ('a', 'b') :: Maybe (Char, Char), gmapMo bump ('c', one, one) :: Maybe (Char, Int, Int))
  print (gmapQl (flip (:)) [] toConstr pair, gmapQr (:) [] toConstr pair, gmapQi 1 toConstr pair)
  attempt (show (gmapQi 3 toConstr pair))
  print [readConstr (dataTypeOf one) "12", readConstr (dataTypeOf 'a') "'b'", readConstr (dataTypeOf [one]) "(:)"]
  print (constrRep <$> readConstr (dataTypeOf (1 :: Double)) "2.5", readConstr (dataTypeOf one) "x")
  print (repConstr (dataTypeOf (1 :: Double)) (FloatConstr 0.5), repConstr (dataTypeOf GT) (AlgConstr 2))
  print (fromConstr (toConstr (2.5 :: Float)) :: Double, fromConstr (indexConstr (dataTypeOf GT) 1) :: Ordering)
  print (maxConstrIndex (dataTypeOf GT), isAlgType (dataTypeOf one), isNorepType (mkNoRepType "T"))
  print (map tyconUQname ["A.B.C", "C", "A.(,)"], map tyconModule ["A.B.C", "C", "A.(,)"])
  print (toConstr False == toConstr LT, dataTypeName (constrType (toConstr 'a')))
  forM_ [show (dataTypeConstrs (dataTypeOf one)), show (constrIndex (toConstr one)), show (fromConstr (toConstr 'a') :: Int)] $
    \text -> print (length text) `catch` \(ErrorCall message) -> putStrLn message
