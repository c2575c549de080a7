-- LexicalNegation, and the syntax of LinearTypes.
{-# LANGUAGE LexicalNegation, LinearTypes, GADTs, UnicodeSyntax, KindSignatures, DataKinds, RankNTypes #-}
import GHC.Types (Multiplicity (..))

data Pair a where Pair :: a %1 -> a -> Pair a

swap :: (a, b) %1 -> (b, a)
swap (a, b) = (b, a)

apply :: forall (m :: Multiplicity) a b. (a %m -> b) -> a %m -> b
apply f x = f x

same :: a ⊸ a
same x = x

sign :: Int -> String
sign -1 = "minus one"
sign _ = "other"

main :: IO ()
main = do
  let x = 7 :: Int
  print (abs -x, -x `mod` 3, (- 1) x, x - 1, x-1, map (- x) [10], -(x + 1), minBound == (-9223372036854775808 :: Int))
  print (sign -1, swap (1, 'a'), apply same 'b', case Pair 1 2 of Pair a b -> a + b)
