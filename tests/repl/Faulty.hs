answer :: Int
answer = "forty-two"
