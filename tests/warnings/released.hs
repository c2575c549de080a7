-- What the first release accepted and GHC does not: `@` without the kind, and HasCallStack as no constraint.
{-# LANGUAGE AllowAmbiguousTypes, PolyKinds #-}
import GHC.Stack

class Named (a :: k) where name :: String
instance Named Int where name = "Int"

greetings :: HasCallStack => [String]
count :: HasCallStack => Int
(greetings, count) = (["hello"], 1)

main :: IO ()
main = print (name @Int, greetings, count)
