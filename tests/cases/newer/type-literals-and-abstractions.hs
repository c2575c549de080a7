-- Characters in types, singleton literals, Data.Type.Ord, and abstractions over a function's own types.
{-# LANGUAGE AllowAmbiguousTypes, DataKinds, GADTs, TypeAbstractions #-}
import Data.Proxy
import Data.Type.Equality (type (~), (:~:) (..))
import Data.Type.Ord
import GHC.TypeLits

newtype Index (n :: Natural) = Index Int

small :: n < 5 => Index n -> Int
small (Index i) = i

double :: SNat n -> Integer
double s@SNat = 2 * natVal s

atMost :: forall a b. (KnownNat a, KnownNat b) => Maybe ((a <=? b) :~: 'True)
atMost = case cmpNat (Proxy @a) (Proxy @b) of
  LTI -> Just Refl
  EQI -> Just Refl
  GTI -> Nothing

largest :: forall a. (Bounded a, Show a) => String
largest @t = show (maxBound @t)

withBool :: (forall a. (Bounded a, Show a) => a -> String) -> String
withBool continue = continue False

main :: IO ()
main = do
  print (charVal (Proxy @'x'), symbolVal (Proxy @(ConsSymbol (NatToChar 97) "bc")))
  print (Refl :: UnconsSymbol "ab" :~: 'Just '( 'a', "b"))
  print (small (Index 1 :: Index 3), double (natSing @21), natSing @2, natVal (Proxy @(Max 3 8)))
  print (atMost @1 @2, atMost @2 @2, atMost @3 @2)
  putStrLn (largest @Ordering ++ withBool (\ @t _ -> show (maxBound @t)))
