{-# LANGUAGE Haskell98 #-}
module Main where {
data (Eq a) => Bag a = Bag [a];

factorial :: Integer -> Integer;
factorial 0 = 1;
factorial (n + 1) = (n + 1) * factorial n;

halve :: Int -> Maybe Int;
halve (n + 2) = Just n; halve _ = Nothing;

main = case Bag "ab" of { Bag items -> print (factorial 20, map halve [1, 2, 5], items) }
}
