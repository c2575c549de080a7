-- Generic and Generic1, derived apart from the type and for the instances of a data family.
{-# LANGUAGE DeriveFunctor, DeriveGeneric, FlexibleContexts, FlexibleInstances, StandaloneDeriving, TypeFamilies #-}
import Data.Functor.Compose
import Data.Monoid
import GHC.Generics

data Pair a = Int :& !a | Record { items :: [Maybe a], keyed :: (Char, a) }
infixr 4 :&
deriving instance Show a => Show (Pair a)
deriving instance Generic (Pair a)
deriving instance Generic1 Pair

data family Cell a
data instance Cell Int = Number Int | Blank
newtype instance Cell [a] = Many [Cell a]
deriving instance Show (Cell Int)
deriving instance Show (Cell a) => Show (Cell [a])
deriving instance Generic (Cell Int)

data Nest f a = Nest (f [a]) (Int -> a) deriving Generic1

data Totals = Totals (Sum Int) [Char] deriving (Show, Generic)

merge :: (Generic a, Semigroup (Rep a ())) => a -> a -> a
merge a b = to (from a <> (from b `asTypeOf` unit a))
  where unit :: Generic a => a -> Rep a ()
        unit = from

main :: IO ()
main = do
  print (from (1 :& 'x'))
  print (from1 (Record [Just True] ('k', False)))
  print (to1 (not <$> from1 (Record [Just True] ('k', False))) :: Pair Bool)
  case from (1 :& 'x') of
    M1 (L1 c@(M1 (_ :*: s))) -> print (conName c, conFixity c, selSourceStrictness s)
  print (Many [Number 1, Blank], datatypeName (from Blank), from Blank)
  case to1 (succ <$> from1 (Nest (Just [1]) (* 2))) of Nest a f -> print (a, f 4 :: Int)
  print (merge (Totals 1 "a") (Totals 2 "b"))
  print (from "a", from1 (Compose [Just 'c']))
  case from "a" of M1 (R1 c) -> print (conName c, conFixity c)
