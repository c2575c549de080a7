# 1 "Foo.hs"
{-# LINE 10 "Foo.y" #-}
main = do
# 20 "Foo.hs" 2
  print 1
