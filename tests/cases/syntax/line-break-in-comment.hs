main = do
    print {- a
 -} 2
