-- The hash of each kind of value, alone and with two salts, and the order of keys that collide.
{-# LANGUAGE DeriveGeneric, DeriveAnyClass #-}
import Data.Hashable
import GHC.Generics
import Numeric
import Data.Word
import Data.Int
import Data.Ratio
import Data.Complex
import Data.Fixed
import Data.Proxy
import Data.Version
import Numeric.Natural
import Data.Semigroup
import Data.Functor.Identity
import Data.Functor.Const
import Data.Functor.Compose
import qualified Data.Functor.Sum as F
import qualified Data.Functor.Product as F
import Data.List.NonEmpty (NonEmpty(..))
import qualified Data.Text as T
import qualified Data.Text.Lazy as TL
import qualified Data.ByteString.Char8 as B
import qualified Data.ByteString.Lazy.Char8 as BL
import qualified Data.Map as M
import qualified Data.IntMap as IM
import qualified Data.Set as S
import qualified Data.IntSet as IS
import qualified Data.Sequence as Q
import Data.Tree
import Data.Bits
import GHC.Float
import Control.Monad
import Data.List (elemIndex)
import qualified Data.HashMap.Strict as H
import qualified Data.HashSet as HS
data E = A|B|C Int|D Int Int|F deriving (Generic,Hashable)
data P = P Int Int deriving (Generic,Hashable)
data U = U deriving (Generic,Hashable)
h :: Int -> String
h x = showHex (fromIntegral x :: Word) ""
p :: Hashable a => String -> a -> IO ()
p n x = putStrLn (unwords [n, h (hash x), h (hashWithSalt 0 x), h (hashWithSalt 1 x), if hash x == hashWithSalt ds x then "D" else ""])
ds = hash (Proxy :: Proxy Int)
i = id :: Int -> Int
newtype K = K Int deriving (Eq,Show)
instance Hashable K where hashWithSalt _ _ = 3
main = do
  p "int" (i 5)
  p "neg" (i (-5))
  p "big" (i 0x1122334455667788)
  p "()" ()
  p "T" True
  p "GT" GT
  p "c" 'a'
  p "i8" (-1::Int8)
  p "w64" (maxBound::Word64)
  p "i64" (-2::Int64)
  p "I" (5::Integer)
  p "-I" (-5::Integer)
  p "2^63" (2^63::Integer)
  p "2^64" (2^64+3::Integer)
  p "-2^64" (-2^64-3::Integer)
  p "N" (5::Natural)
  p "N63" (2^63::Natural)
  p "N64" (2^64+3::Natural)
  p "1.0" (1::Double)
  p "-0" (-0::Double)
  p "1f" (1::Float)
  p "-1f" (-1::Float)
  p "-0f" (-0::Float)
  p "[]" ([]::[Int])
  p "[5]" [i 5]
  p "[5,7]" [i 5,7]
  p "(5,7)" (i 5,i 7)
  p "(5,7,9)" (i 5,i 7,i 9)
  p "4" (i 5,i 7,i 9,i 0)
  p "No" (Nothing::Maybe Int)
  p "J5" (Just (i 5))
  p "L5" (Left 5::Either Int Int)
  p "R5" (Right 5::Either Int Int)
  p "5%7" (5%7::Rational)
  p "5:+7" (i 5:+7)
  p "fixed" (MkFixed 5::Centi)
  p "proxy" (Proxy::Proxy Int)
  p "ver" (Version [5] [])
  p "ne" (i 5:|[7])
  p "min" (Min (i 5))
  p "first" (First (i 5))
  p "arg" (Arg (i 5) (i 7))
  p "wrap" (WrapMonoid (i 5))
  p "id" (Identity (i 5))
  p "const" (Const (i 5))
  p "comp" (Compose [[i 5]])
  p "inl" (F.InL (Identity 5) :: F.Sum Identity Identity Int)
  p "inr" (F.InR (Identity 5) :: F.Sum Identity Identity Int)
  p "pair" (F.Pair (Identity (i 5)) (Identity 7))
  p "hashed" (hashed (i 5,i 7))
  forM_ ["","a","ab","\x20ac","\x1f600"] $ \s -> p ("T"++show s) (T.pack s) >> p "TL" (TL.pack s)
  forM_ ["","a","ab","\xff"] $ \s -> p ("B"++show s) (B.pack s) >> p "BL" (BL.pack s)
  p "M" (M.fromList [(i 5,i 7)])
  p "M0" (M.empty::M.Map Int Int)
  p "IM" (IM.fromList [(5,i 7)]);p "IM0" (IM.empty::IM.IntMap Int)
  p "S" (S.fromList [i 5,7])
  p "IS" (IS.fromList [5,7])
  p "Q" (Q.fromList [i 5,7])
  p "tree" (Node (i 5) [Node 7 []])
  mapM_ (p "E") [A,B,C 5,D 5 7,F]
  p "P" (P 5 7)
  p "U" U
  p "HM" (H.fromList [(i 5,i 7)])
  p "HM2" (H.fromList [(i 5,i 7),(1,2)])
  p "HS" (HS.fromList [i 5,7])
  p "HK" (H.fromList [(K 1,i 7),(K 2,2)])
  print (HS.fromList ([0,1,2,15,16,17,31,32,33,64,256,1024,-1,2^60,2^62,minBound]::[Int]))
  let a = HS.fromList (map K [1..4]); b = HS.fromList (map K [7,3,6,2])
  print (a, HS.insert (K 9) a, HS.insert (K 2) a, HS.delete (K 2) a, HS.union a b, HS.intersection a b, HS.difference a b, HS.filter (const True) a, HS.map id a, HS.union (HS.singleton (K 0)) a, HS.union a (HS.singleton (K 0)),HS.union (HS.singleton (K 3)) a, HS.union (HS.singleton (K 3)) (HS.singleton (K 1)))
  print (H.fromListWith (+) [(K k,k)|k<-[1,2,3,2]], foldr (uncurry (H.insertWith (+))) H.empty [(K k,k)|k<-[1,2,3]], H.foldl' (flip (:)) [] (H.fromList [(K k,k)|k<-[1,2,3]]))
