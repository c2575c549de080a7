{-# LANGUAGE DataKinds, TypeFamilies, TypeOperators, UndecidableInstances #-}
import GHC.TypeLits

type family Element a where
  Element [a] = a
  Element a = TypeError ('Text "no element in " ':<>: 'ShowType a)

first :: Bool -> Element Bool
first = undefined

main :: IO ()
main = pure ()
