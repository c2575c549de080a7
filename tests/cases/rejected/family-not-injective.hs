{-# LANGUAGE TypeFamilyDependencies #-}

type family Code a = r | r -> a
type instance Code Int = Char
type instance Code Bool = Char

main :: IO ()
main = pure ()
