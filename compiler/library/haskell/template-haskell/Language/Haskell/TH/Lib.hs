-- | The few builders of syntax that instances of @Lift@ use.
module Language.Haskell.TH.Lib (ExpQ, varE, conE, litE, appE, listE, charL, stringL, integerL, rationalL) where

import Language.Haskell.TH.Syntax

type ExpQ = Q Exp

varE, conE :: Quote m => Name -> m Exp
varE = pure . VarE
conE = pure . ConE

litE :: Quote m => Lit -> m Exp
litE = pure . LitE

appE :: Quote m => m Exp -> m Exp -> m Exp
appE function argument = AppE <$> function <*> argument

listE :: Quote m => [m Exp] -> m Exp
listE = fmap ListE . sequence

charL :: Char -> Lit
charL = CharL

stringL :: String -> Lit
stringL = StringL

integerL :: Integer -> Lit
integerL = IntegerL

rationalL :: Rational -> Lit
rationalL = RationalL
