{-# LANGUAGE DataKinds, FlexibleInstances, PolyKinds #-}
import Data.Kind
import Data.Proxy

class Sort (a :: k) where sortOf :: Proxy a -> String
instance Sort (a :: Type) where sortOf _ = "a type"
instance Sort (a :: Bool) where sortOf _ = "a truth"

main :: IO ()
main =
  putStrLn (sortOf (Proxy :: Proxy Maybe))
