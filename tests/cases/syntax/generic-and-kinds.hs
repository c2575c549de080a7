{-# LANGUAGE DeriveGeneric, DeriveAnyClass, StandaloneKindSignatures, GADTs, PolyKinds #-}
import Control.DeepSeq
import Control.Exception
import Data.Kind (Constraint, Type)
import GHC.Generics (Generic)

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Generic, NFData)

data Pair = Pair Int [Int] deriving Generic
instance NFData Pair

type Wrap :: (k -> Type) -> k -> Type
newtype Wrap f a = Wrap (f a)

type Term :: Type -> Type
data Term a where
  Number :: Int -> Term Int

type Sized :: Type -> Constraint
class Sized a where
  size :: a -> Int

instance Sized (Term a) where
  size (Number n) = n

attempt :: NFData a => a -> IO ()
attempt value = handle (\(ErrorCall message) -> putStrLn message) (value `deepseq` putStrLn "evaluated")

main :: IO ()
main = do
  attempt (Node Leaf "fine" Leaf)
  attempt (Node (Node Leaf ['a', error "deep"] Leaf) "" Leaf)
  attempt (Pair 1 [2, error "in a list"])
  case Wrap (Number 3) of Wrap term -> print (size term)
