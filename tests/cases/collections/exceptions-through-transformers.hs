-- Throwing, catching and cleaning up through each transformer, and what becomes of its state, log or failure.
{-# LANGUAGE RankNTypes #-}
import Control.Applicative
import Control.Exception (ArithException (..), ErrorCall (..))
import Control.Monad.Catch.Pure
import Control.Monad.Except
import Control.Monad.RWS.Strict
import Control.Monad.Reader
import Control.Monad.State
import Control.Monad.Trans.Maybe
import Control.Monad.Writer

survey :: (MonadMask m, MonadIO m, Show r) => String -> (m String -> IO r) -> (Int -> m ()) -> m () -> IO ()
survey name run step abort = forM_ (zip [1 :: Int ..] programs) $ \(n, program) -> do
  outcome <- try (run program)
  putStrLn (name ++ " " ++ show n ++ ": " ++ either (\e -> show (e :: SomeException)) show outcome)
  where
    say text = liftIO (putStr (text ++ "; "))
    guarded acquire release use = show <$> generalBracket (step 1 >> acquire) (\_ exit -> say (show exit) >> step 3 >> release) (\_ -> step 2 >> use)
    programs =
      [ guarded a r u | (a, r, u) <- [(ok, ok, ok), (ok, ok, boom), (ok, ok, abort), (abort, ok, ok), (ok, abort, ok), (ok, boom, abort), (ok, abort, boom)] ]
      ++ [ (step 1 >> boom >> pure "no") `catches` [Handler (\(ErrorCall m) -> pure m), Handler (\e -> step 2 >> pure (show (e :: ArithException)))]
         , show <$> tryJust (\e -> guard (e == Underflow)) boom
         , "done" <$ mask (\restore -> restore (step 4) `onError` say "no" >> (abort `onError` say "error") `onException` say "exception")
         , handleIf (== Overflow) (pure . show) ("no" <$ boom `finally` say "finally") ]
    ok = step 0
    boom = throwM Overflow >> ok

main :: IO ()
main = do
  survey "IO" id (const (pure ())) (ioError (userError "stop"))
  survey "Reader" (`runReaderT` 'r') (const (pure ())) (pure ())
  survey "State" (`runStateT` []) (modify . (:)) (pure ())
  survey "Writer" runWriterT (tell . show) (pure ())
  survey "RWS" (\m -> runRWST m () 0) (\n -> tell [n] >> modify (\s -> 10 * s + n)) (pure ())
  survey "Maybe" runMaybeT (const (pure ())) empty
  survey "Except" ((`runStateT` 0) . runExceptT) (modify . (+)) (get >>= throwError)
  survey "Catch" (runWriterT . runCatchT) (tell . show) (fail "failed")
  print (throwM Overflow :: Maybe (), throwM Overflow :: [()], try (throwM Overflow) :: Either SomeException (Either ArithException ()))
  print (runCatch (empty <|> pure 'a'), runCatch (empty :: Catch ()))
