-- A signature on one variable of a pattern leaves the others polymorphic.
xs :: [a]
(xs, ys) = (\z -> (z, z)) []
main = print (1:xs, 'c':xs, 'c':ys, 1:ys)
