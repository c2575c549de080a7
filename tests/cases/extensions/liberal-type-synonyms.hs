{-# LANGUAGE LiberalTypeSynonyms #-}
-- A synonym may be passed to another without its arguments.
type Id a = a
type App f a = f a
type Pair f = (f Int, f Bool)
x :: Pair Id
x = (1, True)
y :: App Id Char
y = 'c'
main = print (x, y)
