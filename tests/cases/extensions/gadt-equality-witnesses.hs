-- GADTs: a type checker that returns typed terms, with equality witnesses and packaged dictionaries.
{-# LANGUAGE GADTs, RankNTypes, ConstraintKinds, ScopedTypeVariables, KindSignatures, LambdaCase #-}
module Main where

data Equal a b where Refl :: Equal a a

data Ty t where
  TInt :: Ty Int
  TBool :: Ty Bool
  TPair :: Ty a -> Ty b -> Ty (a, b)
  TFun :: Ty a -> Ty b -> Ty (a -> b)

same :: Ty a -> Ty b -> Maybe (Equal a b)
same TInt TInt = Just Refl
same TBool TBool = Just Refl
same (TPair a b) (TPair c d) = do
  Refl <- same a c
  Refl <- same b d
  return Refl
same (TFun a b) (TFun c d) | Just Refl <- same a c, Just Refl <- same b d = Just Refl
same _ _ = Nothing

data Dict c where Dict :: c => Dict c

showable :: Ty t -> Maybe (Dict (Show t))
showable = \case
  TInt -> Just Dict
  TBool -> Just Dict
  TPair a b -> case (showable a, showable b) of
    (Just Dict, Just Dict) -> Just Dict
    _ -> Nothing
  TFun _ _ -> Nothing

data Var env t where
  Here :: Var (t, env) t
  There :: Var env t -> Var (s, env) t

data Term env t where
  Const :: t -> Term env t
  Var :: Var env t -> Term env t
  Lam :: Term (a, env) b -> Term env (a -> b)
  App :: Term env (a -> b) -> Term env a -> Term env b
  If :: Term env Bool -> Term env t -> Term env t -> Term env t
  Pair :: (t ~ (a, b)) => Term env a -> Term env b -> Term env t

run :: Term env t -> env -> t
run (Const x) _ = x
run (Var Here) (x, _) = x
run (Var (There v)) (_, env) = run (Var v) env
run (Lam body) env = \x -> run body (x, env)
run (App f x) env = run f env $ run x env
run (If c a b) env = let pick True = a; pick False = b in run (pick (run c env)) env
run (Pair a b) env = (run a env, run b env)

data SomeTy = forall t. SomeTy (Ty t)
data Raw = N Int | Name String | Fun String SomeTy Raw | Raw :@ Raw | Cond Raw Raw Raw | Both Raw Raw
data Typed env = forall t. Typed (Ty t) (Term env t)

data Scope env where
  Empty :: Scope ()
  Bind :: String -> Ty t -> Scope env -> Scope (t, env)

find :: String -> Scope env -> (forall t. Ty t -> Var env t -> r) -> Maybe r
find _ Empty _ = Nothing
find x (Bind y t rest) k
  | x == y = Just (k t Here)
  | otherwise = find x rest (\t' v -> k t' (There v))

check :: Scope env -> Raw -> Maybe (Typed env)
check _ (N n) = Just (Typed TInt (Const n))
check _ (Name "even") = Just (Typed (TFun TInt TBool) (Const even))
check scope (Name x) = find x scope $ \t v -> Typed t (Var v)
check scope (Fun x (SomeTy a) body) = do
  Typed b term <- check (Bind x a scope) body
  pure $ Typed (TFun a b) (Lam term)
check scope (f :@ x) = do
  Typed (TFun a b) f' <- check scope f
  Typed a' x' <- check scope x
  Refl <- same a a'
  pure (Typed b (App f' x'))
check scope (Cond c a b) = do
  Typed TBool c' <- check scope c
  Typed s a' <- check scope a
  Typed t b' <- check scope b
  case same s t of
    Just Refl -> Just (Typed s (If c' a' b'))
    Nothing -> Nothing
check scope (Both a b) = join2 <$> check scope a <*> check scope b
  where
    join2 :: Typed env -> Typed env -> Typed env
    join2 (Typed s x) (Typed t y) = Typed (TPair s t) (Pair x y)

main :: IO ()
main = mapM_ report [pick :@ N 4, Both (pick :@ N 3) (Name "even" :@ N 2), pick, N 1 :@ N 2]
  where
    pick = Fun "n" (SomeTy TInt) (Cond (Name "even" :@ Name "n") (Name "n") (N 0))
    report raw = case check Empty raw of
      Nothing -> putStrLn "ill-typed"
      Just (Typed t term) -> case showable t of
        Just Dict -> print (run term ())
        Nothing -> putStrLn "a function"
