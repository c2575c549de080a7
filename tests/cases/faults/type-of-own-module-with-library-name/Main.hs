-- A module's identity includes its package, and a running program sees the module's written name.
import Data.Functor.Compose
import Data.Typeable

data Own = Own

main :: IO ()
main = mapM_ (print . describe . typeRepTyCon) [typeOf Own, typeOf (Compose [Just ()])]
  where describe c = (tyConPackage c, tyConModule c, tyConName c)
