-- Effects that are threaded by hand stay in order, however the token travels.
{-# LANGUAGE MagicHash, UnboxedTuples, UnboxedSums, UnliftedNewtypes, BangPatterns, RankNTypes, ViewPatterns #-}
import Control.Exception
import Control.Monad
import Data.IORef
import GHC.Base hiding (mapM)
import GHC.Exts (unsafeCoerce#)
import GHC.IORef
import GHC.ST
import GHC.STRef

say :: String -> State# RealWorld -> State# RealWorld
say text s = case unIO (putStrLn text) s of (# s', _ #) -> s'

lets :: IO ()
lets = IO $ \s0 ->
  let s3, s2 :: State# RealWorld
      s3 = say "third" s2
      s2 = say "second" s1
      s1 = say "first" s0
      !(# s4, n #) = unIO (length <$> pure "four") s3
   in (# say (show n) s4, () #)

named :: IO Int
named = IO $ \s -> let result = unIO (5 <$ putStrLn "once") s in twice result
  where
    twice :: (# State# RealWorld, Int #) -> (# State# RealWorld, Int #)
    twice whole@(# s, n #) = if n > 9 then whole else (# s, 2 * n #)

interleave :: IO a -> IO a
interleave (IO m) = IO (\s -> let r = case m s of (# _, x #) -> x in (# s, r #))

inlinePerform :: IO a -> a
inlinePerform (IO m) = case m realWorld# of (# _, r #) -> r

triple :: MutVar# s Int -> State# s -> (# Int#, State# s, Bool #)
{-# NOINLINE triple #-}
triple cell s = case readMutVar# cell s of
  (# s', old@(I# n) #) -> (# n, writeMutVar# cell (old + 1) s', even old #)

newtype Step s a = Step (# State# s, (# a | String #) #)
newtype Parser a = Parser {runParser :: MutVar# RealWorld String -> State# RealWorld -> Step RealWorld a}

instance Functor Parser where fmap = liftM
instance Applicative Parser where { pure x = Parser (\_ s -> Step (# s, (# x | #) #)); (<*>) = ap }
instance Monad Parser where
  m >>= k = Parser $ \input s -> case runParser m input s of
    Step (# s', (# x | #) #) -> runParser (k x) input s'
    Step (# s', (# | e #) #) -> Step (# s', (# | e #) #)

item :: Parser Char
item = Parser $ \input s -> case readMutVar# input s of
  (# s', c : rest #) -> Step (# writeMutVar# input rest s', (# c | #) #)
  (# s', [] #) -> Step (# s', (# | "end" #) #)

parse :: Parser a -> String -> IO (Either String a)
parse p text = newIORef text >>= \(IORef (STRef input)) -> IO $ \s -> case runParser p input s of
  Step (# s', (# x | #) #) -> (# s', Right x #)
  Step (# s', (# | e #) #) -> (# s', Left e #)

data World = World {token :: State# RealWorld, steps :: Int}

advance :: World -> World
advance w = w {token = say ("step " ++ show (steps w)) (token w), steps = steps w + 1}

countTo :: Int -> Int
countTo (I# n) = runST $ ST $ \s -> case newByteArray# 8# s of
  (# s, a #) ->
    let loop i s | isTrue# (i ># n) = s
                 | (# s, t #) <- readIntArray# a 0# s = loop (i +# 1#) (writeIntArray# a 0# (t +# i) s)
     in case readIntArray# a 0# (loop 1# (writeIntArray# a 0# 0# s)) of (# s, t #) -> (# s, I# t #)

repeatIO :: Int -> IO () -> IO ()
repeatIO 0 _ = pure ()
repeatIO n action = IO (\s -> case unIO action s of (# s', _ #) -> n `seq` unIO (repeatIO (n - 1) action) s')

fresh :: Int -> IORef Int
{-# NOINLINE fresh #-}
fresh n = n `seq` runRW# (\s -> case newMutVar# n s of (# _, cell #) -> IORef (STRef cell))

main :: IO ()
main = do
  lets
  named >>= print
  later <- interleave (7 <$ putStrLn "on demand")
  putStrLn "before"
  print $! later + later
  print (inlinePerform (pure True))
  IORef (STRef cell) <- newIORef 10
  replicateM 3 (IO (\s -> case triple cell s of (# n, s', b #) -> (# s', (I# n, b) #))) >>= print
  parse (replicateM 2 item) "abc" >>= print
  parse (replicateM 4 item) "abc" >>= print
  IO (\s -> (# token (advance (advance (World s 1))), () #))
  IO (\s -> (# unsafeCoerce# (say "coerced" (unsafeCoerce# s)), () #))
  IO (\(unIO (pure 3) -> (# s, n #)) -> unIO (print n) s)
  print (countTo 300000)
  counter <- newIORef (0 :: Int)
  repeatIO 300000 (modifyIORef' counter (+ 1))
  readIORef counter >>= print
  let action = IO (\s -> (# say "again" s, () #))
  action >> action
  let (a, b) = (fresh 1, fresh 2)
  writeIORef a 5 >> mapM readIORef [a, b] >>= print
  outcome <- try (IO (\s -> case say "written first" s of s' -> case 1 `div` (0 :: Int) of I# n -> (# s', I# n #)))
  print (outcome :: Either ArithException Int)
  IO (catch# (\s -> raiseIO# (toException Overflow) (say "thrown" s)) (\e -> unIO (print (e :: SomeException))))
  IO (\s -> case seq# (error "forced" :: ()) s of (# s', _ #) -> (# s', () #)) `catch` \(ErrorCall m) -> putStrLn m
  IO (\s -> case atomicModifyMutVar2# cell (\n -> (n * 2, "kept")) s of (# s', old, r #) -> unIO (print (old, r)) s')
  atomicSwapIORef counter 1 >>= print
  print (runST (ST (\s -> case liftST (pure 'q') s of STret s' x -> (# s', x #))))
