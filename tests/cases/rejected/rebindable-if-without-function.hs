-- Under RebindableSyntax, if means whatever ifThenElse is in scope.
{-# LANGUAGE RebindableSyntax #-}
import Prelude

main :: IO ()
main = print (if True then 'a' else 'b')
