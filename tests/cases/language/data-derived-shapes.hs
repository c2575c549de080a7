-- Derived instances of Data, for types of every shape and kind.
{-# LANGUAGE DeriveDataTypeable, StandaloneDeriving, UndecidableInstances, TypeFamilies, FlexibleContexts #-}
{-# LANGUAGE GeneralizedNewtypeDeriving, GADTs, FlexibleInstances, EmptyDataDeriving #-}
import Data.Data
import Data.Functor.Const

data Shape = Dot | Int :+ Int | Int `Beside` Shape | Box {width, (%%) :: !Int} deriving (Show, Data)
newtype Name = Name {unName :: String} deriving (Show, Data)
data Tagged t = Tagged [t] deriving (Show, Data)
data Two a b = Two a [b] deriving (Show, Data)
data Three a b c = Three a b c deriving (Show, Data)
data Empty deriving Data
newtype Fix f = In (f (Fix f))
deriving instance (Typeable f, Data (f (Fix f))) => Data (Fix f)
data Rose a where { Rose :: a -> [Rose a] -> Rose a } deriving (Show, Data)
data Later a = Later a a deriving Show
deriving instance Data a => Data (Later a)
data family Cell a
data instance Cell Int = Small Int | Large Integer deriving (Show, Data)

describe :: Data a => a -> String
describe x = show (dataTypeOf x, toConstr x, constrIndex (toConstr x), constrFixity (toConstr x), constrFields (toConstr x), gmapQ toConstr x)

bump :: Data a => a -> a
bump x = maybe (gmapT bump x) id (cast x >>= \n -> cast (n + 1 :: Int))

casts :: Data a => a -> (Maybe String, Maybe String)
casts x = (fmap (named x) (dataCast1 (Const "tagged" :: Const String (Tagged d))), fmap (named x) (dataCast2 (Const "two" :: Const String (Two d e))))
  where named :: a -> Const String a -> String
        named _ = getConst

main :: IO ()
main = do
  mapM_ (putStrLn . describe) [Dot, 1 :+ 2, 3 `Beside` Dot, Box 4 5]
  mapM_ putStrLn [describe (Name "n"), describe (In (Just (In Nothing))), show (toConstr (Large 9)), describe (Later 'a' 'b')]
  print (bump (Two (1 :: Int) [Rose (2 :: Int) [Rose 3 []]]), bump (Three 'a' (Small 1) (Box 1 2)))
  print [fromConstrB (fromConstr (toConstr (7 :: Int))) c :: Shape | c <- [toConstr Dot, toConstr (0 :+ 0), toConstr (Box 0 0)]]
  print (casts (Tagged [] :: Tagged Int), casts (Two 'a' "b"), casts Dot, casts (Three () () ()))
  print (dataTypeOf (undefined :: Empty), readConstr (dataTypeOf Dot) "Box", toConstr (undefined :: Name))
