-- Instances of Lift and helpers for splices, as packages declare them. No splice runs them.
{-# LANGUAGE DeriveLift, StandaloneDeriving, TemplateHaskellQuotes #-}
import Language.Haskell.TH (Exp, Q, appE, integerL, litE)
import Language.Haskell.TH.Syntax (Lift (..), unsafeCodeCoerce)

data Pair a = Pair a a deriving (Show, Lift)

newtype Name = Name String deriving Show

deriving instance Lift Name

newtype Bag a = Bag [a] deriving Show

instance Lift a => Lift (Bag a) where
  lift (Bag items) = [| Bag [x | x <- items, "|]" /= ['|', ']']] |]
  liftTyped = unsafeCodeCoerce . lift

doubled :: Integer -> Q Exp
doubled n = [e| (* 2) |] `appE` litE (integerL n)

main :: IO ()
main = print (Pair 'a' 'b', Name "n", Bag [length [doubled 1, lift (Bag "x")]])
