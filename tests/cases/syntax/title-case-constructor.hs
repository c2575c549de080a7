x ≤ y = x <= y
a · b = a * b
x₁ = 1
變數 = 2
data Ωmega = Ωmega | ǅx deriving (Show, Read)
data T = Int :× Int deriving (Show, Read)
main = print (1 ≤ 2, 2 · 3, x₁, 變數, Ωmega, ǅx, 1 :× 2, read "1 :× 2" :: T)
