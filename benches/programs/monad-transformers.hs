-- Stresses mtl: an evaluator written against the classes and run in a stack of three transformers.
{-# LANGUAGE FlexibleContexts #-}
module Main (main) where

import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State.Strict
import System.Environment (getArgs)

data Term
  = Number Int
  | Variable Int
  | Add Term Term
  | Divide Term Term
  | Let Term Term
  | Sum Term Term
  | Try Term Term

data Counters = Counters {steps :: !Int, failures :: !Int}
  deriving (Show)

evaluate :: (MonadReader [Int] m, MonadState Counters m, MonadError String m) => Term -> m Int
evaluate term = do
  modify' (\counters -> counters {steps = steps counters + 1})
  case term of
    Number n -> return n
    Variable index -> asks (!! index)
    Add left right -> liftM2 (+) (evaluate left) (evaluate right)
    Divide left right -> do
      dividend <- evaluate left
      divisor <- evaluate right
      when (divisor == 0) (throwError "division by zero")
      return (dividend `div` divisor)
    Let bound body -> evaluate bound >>= \value -> local (value :) (evaluate body)
    Sum limit body -> do
      count <- evaluate limit
      foldM (\total i -> local (i :) (evaluate body) >>= \value -> return $! total + value) 0 [1 .. count]
    Try attempt fallback -> evaluate attempt `catchError` \_ -> do
      modify' (\counters -> counters {failures = failures counters + 1})
      evaluate fallback

random :: State Int Int
random = state (\s -> let next = (s * 1021 + 12345) `mod` 1000003 in next `seq` (next, next))

walk :: Int -> StateT Int (State Int) ()
walk count = replicateM_ count $ do
  roll <- lift random
  position <- get
  put $! if even roll then position + 1 else position - 1

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  let quotient = Divide (Number 1000) (Divide (Variable 0) (Number 40))
      program = Sum (Number n) (Sum (Number n) (Let (Add (Variable 0) (Variable 1)) (Try quotient (Variable 2))))
  print (runState (runExceptT (runReaderT (evaluate program) [])) (Counters 0 0))
  print (evalState (execStateT (walk (4 * n * n)) 0) 1)
