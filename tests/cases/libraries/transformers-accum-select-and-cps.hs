import Control.Applicative
import Control.Applicative.Backwards
import Control.Applicative.Lift
import Control.Monad
import Control.Monad.Trans.Accum
import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont (callCC, evalCont)
import Control.Monad.Trans.Except (catchE, runExcept, throwE)
import qualified Control.Monad.Trans.RWS.CPS as RWS
import Control.Monad.Trans.Select
import Control.Monad.Trans.State (runState)
import qualified Control.Monad.Trans.Writer.CPS as Writer
import Control.Monad.Trans.Writer.CPS (tell)
import Data.Foldable
import Data.Functor.Constant
import Data.Functor.Reverse
import Data.Monoid

numbered :: String -> Accum (Sum Int) String
numbered name = looks (\(Sum n) -> name ++ show n) <* add 1

positive :: Int -> Errors [String] Int
positive n = if n > 0 then pure n else failure [show n]

main :: IO ()
main = do
  print (runAccum (mapM numbered ["a", "b"]) 10, runState (accumToStateT (numbered "c")) 5)
  print (take 3 (evalAccum (mapM numbered (repeat "x")) 0), runAccumT ((add "a" <|> add "b") >> look) "-" :: [(String, String)])
  print (evalCont (runAccumT (add "a" >> liftCallCC callCC (\escape -> add "b" >> escape 'x')) "-"))
  print (evalCont (runAccumT (add "a" >> liftCallCC' callCC (\escape -> add "b" >> escape 'x')) "-"))
  print (runSelect (replicateM 3 (select ($ True))) (\[a, b, c] -> a && not b && (b || c)))
  print (Writer.runWriter (tell "a" >> Writer.censor reverse (Writer.listen (tell "bc")) <* tell "d"))
  print (Writer.runWriter (Writer.pass (tell "ab" >> pure ((), Sum . length))), Writer.execWriterT (tell "a" <|> tell "b") :: [String])
  print (runExcept (Writer.runWriterT (tell "a" >> Writer.liftCatch catchE (tell "b" >> lift (throwE "e")) tell)))
  print (evalCont (Writer.runWriterT (tell "a" >> Writer.liftCallCC callCC (\escape -> tell "b" >> escape 'x'))))
  let step :: Monad m => RWS.RWST Int String Int m ()
      step = RWS.ask >>= \r -> RWS.modify (+ r) >> RWS.gets show >>= RWS.tell
  print (RWS.runRWS (step >> RWS.local (* 2) (RWS.listen step) <* RWS.censor ('<' :) step) 3 (0 :: Int))
  print (RWS.execRWST (step >> (step <|> RWS.put 9)) 1 0 :: [(Int, String)])
  for_ [RWS.liftCallCC, RWS.liftCallCC'] $ \lifted ->
    print (evalCont (RWS.runRWST (step >> lifted callCC (\escape -> step >> escape 'x')) 1 0))
  forwards (traverse_ (Backwards . print) "abc")
  traverse print (Reverse "de") >>= print
  print (toList (Reverse [1, 2, 3]), foldl (-) 0 (Reverse [1, 2]), Backwards (Just 1), read "Reverse [1]" :: Reverse [] Int)
  print (runErrors (traverse positive [1, -2, 0]), runErrors (traverse positive [1, 2]), positive 0, positive 1)
  print (Other [1] <|> Other [2], Other [1] <|> Pure 2, Pure 3 < Other [1], unLift (Pure 1) :: Maybe Int)
  print (traverse (Constant . show) [1, 2 :: Int] :: Constant String [()])
