{-# LANGUAGE DataKinds, FlexibleContexts, TypeOperators, UndecidableInstances #-}
import GHC.TypeLits

class Weigh a where weigh :: a -> Int
instance TypeError ('Text "cannot weigh " ':<>: 'ShowType (a -> b) ':$$: 'Text "apply it") => Weigh (a -> b) where
  weigh _ = 0

main :: IO ()
main =
  print (weigh (succ :: Int -> Int))
