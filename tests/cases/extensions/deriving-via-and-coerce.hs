-- Newtype deriving through transformer stacks, DerivingVia, Coercible and Typeable.
{-# LANGUAGE GeneralizedNewtypeDeriving, DerivingVia, StandaloneDeriving, ScopedTypeVariables #-}
{-# LANGUAGE FlexibleContexts, TypeApplications, ExistentialQuantification #-}
module Main where

import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State
import Data.Coerce
import Data.Monoid
import Data.Typeable

newtype App r m a = App {unApp :: ReaderT r (StateT Int (ExceptT String m)) a}
  deriving (Functor, Applicative, Monad, MonadIO, MonadReader r, MonadState Int, MonadError String)

newtype Score = Score Int
  deriving stock Show
  deriving newtype (Eq, Ord, Num)
  deriving (Semigroup, Monoid) via Sum Int

newtype Metres = Metres Double
deriving newtype instance Show Metres

tick = do
  step <- ask
  modify (+ step)
  n <- get
  when (n > 5) $ throwError ("reached " ++ show n)

program :: App Int IO Int
program = do
  forever (tick >> get >>= liftIO . print) `catchError` (liftIO . putStrLn)
  local (* 2) tick
  gets negate

data Dynamic = forall a. Typeable a => Dynamic a

ofType :: Typeable a => [Dynamic] -> [a]
ofType values = [x | Dynamic value <- values, Just x <- [cast value]]

under :: Coercible a b => (a -> b) -> (b -> b) -> a -> a
under _ f = coerce f

main :: IO ()
main = do
  runExceptT (runStateT (runReaderT (unApp program) 2) 0) >>= print
  print (mconcat [Score 1, 2, 3], mempty < Score 1, Metres 2.5)
  print (coerce [Score 1, Score 2] :: [Int], coerce (Just (1.5 :: Double)) :: Maybe Metres)
  print (under Score (* 3) 4, coerce ((+) @Int) (Score 1) (Sum (2 :: Int)) :: Product Int)
  let values = [Dynamic 'a', Dynamic "text", Dynamic (Score 7), Dynamic not, Dynamic 'b']
  print (ofType values :: String, ofType @Score values, map ($ True) (ofType values) :: [Bool])
  print (typeOf (Just [Score 1], not), typeRep (Proxy :: Proxy (Either Int)))
