-- ApplicativeDo runs independent statements by <*>, in the shapes that GHC chooses.
{-# LANGUAGE ApplicativeDo, BangPatterns, RecordWildCards, ScopedTypeVariables #-}
import Control.Applicative

-- A computation that records how it was put together.
data Traced a = Traced (Maybe String) a

instance Functor Traced where fmap f (Traced shape x) = Traced shape (f x)
instance Applicative Traced where
  pure = Traced Nothing
  Traced a f <*> Traced b x = Traced (joined " | " a b) (f x)
instance Monad Traced where
  Traced a x >>= k = let Traced b y = k x in Traced (joined "; " a b) y
instance MonadFail Traced where fail _ = Traced (Just "fail") undefined

joined :: String -> Maybe String -> Maybe String -> Maybe String
joined sign (Just a) (Just b) = Just ("(" ++ a ++ sign ++ b ++ ")")
joined _ a b = a <|> b

a, b, c, d, e :: Traced ()
[a, b, c, d, e] = [Traced (Just [name]) () | name <- "abcde"]

shape :: Traced x -> IO ()
shape (Traced s _) = putStrLn (maybe "pure" id s)

data Pair = Pair {one :: Int, two :: Char} deriving Show

onlyApplicative :: Applicative f => f Int -> f Char -> f Pair
onlyApplicative m n = do
  one <- m
  _ <- m
  m
  ~(two, _) <- fmap (\x -> (x, x)) n
  pure $ let unused = () in Pair {..}

main :: IO ()
main = do
  shape $ do { x <- a; y <- b; z <- const c x; w <- const d y; e }
  shape $ do { x <- a; y <- b; z <- const c (x, y); w <- const d z; v <- const e z; return (w, v) }
  shape $ do { x <- a; y <- const b x; z <- c; w <- const d z; return (y, w) }
  shape $ do { x <- a; y <- const b x; z <- const c x; w <- const d z; v <- const e (y, w); return v }
  shape $ do { x <- a; y <- b; z <- const c x; w <- d; v <- const e z; return () }
  shape $ do { a; b; c }
  shape $ do { a; b; return () }
  shape $ do { () <- a; () <- b; c; return () }
  shape $ do { x <- a; !y <- b; z <- c; return () }
  shape $ do { x <- a; let {y = x}; z <- b; w <- const c y; return z }
  shape $ do { let {y = ()}; x <- const a y; z <- const b y; return z }
  shape $ do { x <- a; let {y = 1 :: Int}; z <- b; let {w = y + 1}; return w }
  shape $ do { x <- a; y <- b; let {z = (x, y)}; w <- const c z; v <- const d z; return () }
  shape $ do { x <- a; Just y <- Nothing <$ b; return x }
  shape $ do { x <- a; x <- const b x; x <- c; const d x }
  shape $ do { x <- a; y <- do { p <- b; q <- const c x; pure q }; z <- d; pure y }
  print (onlyApplicative (ZipList [1, 2]) (ZipList "ab"))
  print (do { x <- [1, 2]; Just y <- [Just 'a', Nothing]; return (x :: Int, y) })
  print (do { x <- Just 1; let {double n = n + n}; y <- Just (double 2); return (x + y :: Int) })
