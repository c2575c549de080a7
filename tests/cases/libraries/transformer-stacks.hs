-- Operations lifted through other transformers, and the difference between the lazy and the strict variants.
{-# LANGUAGE FlexibleContexts #-}
import Control.Exception (ErrorCall (..), evaluate, try)
import Control.Monad.Cont
import Control.Monad.Except
import qualified Control.Monad.RWS.Strict as RWS
import Control.Monad.Reader
import Control.Monad.State
import qualified Control.Monad.State.Strict as Strict
import Control.Monad.Trans.Cont (evalCont, reset, shift)
import Control.Monad.Trans.Maybe
import Control.Monad.Writer

main :: IO ()
main = do
  print (take 5 (evalState (mapM (\x -> modify (+ x) >> get) [1 ..]) (0 :: Int)))
  print (take 5 (execWriter (forever (tell "ab"))))
  print (execState (undefined >> put 'l') 'x')
  outcome <- try (evaluate (Strict.execState (error "strict" >> put 's') 'x'))
  putStrLn (either (\(ErrorCall message) -> message) pure outcome)
  let risky :: (MonadState Int m, MonadError String m) => m Int
      risky = (put 1 >> throwError "no") `catchError` \message -> gets (+ length message)
  print (runState (runExceptT risky) 10, runStateT risky 10 :: Either String (Int, Int))
  print (runWriter (runStateT (listen (tell "in" >> modify succ) <* pass (tell "ab" >> return ((), reverse))) 'a'))
  print (runWriter (runMaybeT (censor (map succ) (tell "ab") >> listens length (tell "c") >> mzero :: MaybeT (Writer String) ())))
  print (runCont (runStateT (callCC (\escape -> put 1 >> escape 'e' >> put 2 >> return 'r')) (0 :: Int)) id)
  print (runReader (runContT (local (+ 1) ask >>= \inner -> asks ((,) inner)) return) (1 :: Int))
  print (evalCont ((+ 1) <$> reset ((* 2) <$> shift (\k -> return (k (k 5))))) :: Int)
  print (RWS.runRWS (RWS.censor reverse (ask >>= tell) >> local tail (asks length) >>= state . (,) >> get) "abc" True)
  print (runStateT (msum [put 1 >> lift "ab", lift "", gets (toEnum . (+ 99))]) (0 :: Int))
  print (fst (runState (mfix (\xs -> get >>= \x -> return (x : take 2 xs))) 'm'))
  print (writer (1, "w") :: Writer String Int, throwError "e" :: Except String Int, MaybeT [Just 'm'])
