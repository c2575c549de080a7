-- Each way to fail raises the type of exception that it does in GHC, in order with other effects.
import Control.Exception
import Data.Typeable
import System.Exit
import System.IO
import System.IO.Unsafe

data Failure = forall e. Exception e => Failure e

instance Show Failure where
  show (Failure e) = show e

instance Exception Failure

newtype BadToken = BadToken Int deriving Show

instance Exception BadToken where
  toException = toException . Failure
  fromException raised = fromException raised >>= \(Failure e) -> cast e

data Shape = Box { width :: Int, height :: Int } | Dot

class Sized a where
  size :: a -> Int

instance Sized Shape

kindOf :: IO a -> IO ()
kindOf action = (action >> putStrLn "no exception") `catch` \(SomeException e) -> print (typeOf e)

main :: IO ()
main = do
  mapM_ (kindOf . evaluate)
    [ width Dot, height Box { width = 1 }, size Dot, width (id Dot) { width = 1 }, let Just n = Nothing in n
    , 1 `div` 0, error "a", assert False 1, throw (BadToken 1), throw ThreadKilled ]
  kindOf (do { Just () <- pure Nothing; pure () })
  kindOf (exitWith (ExitFailure 3))
  kindOf (pure (error "never needed"))
  kindOf (evaluate (error "first") >> evaluate (1 `div` 0))
  kindOf (throwIO Overflow `finally` ioError (userError "replaces it"))
  throwIO (BadToken 2) `catch` \(BadToken n) -> print n

  late <- unsafeInterleaveIO (putStrLn "late" >> pure 'x')
  putStrLn "early" >> print late

  -- How much of a string that fails halfway is written depends on the buffering.
  mapM_ (\mode -> hSetBuffering stdout mode >> kindOf (putStr ("one\ntwo " ++ undefined)))
    [BlockBuffering Nothing, LineBuffering, NoBuffering]
