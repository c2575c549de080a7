-- Types as values: their kinds, how they are shown, and what matching on them proves.
{-# LANGUAGE DataKinds, GADTs, PolyKinds, RankNTypes, ScopedTypeVariables, TypeApplications, TypeOperators #-}
import Data.Dynamic
import Data.Functor.Compose
import Data.Functor.Const
import Data.Kind
import Data.Typeable (Proxy (..))
import qualified Data.Typeable as T
import GHC.TypeLits
import Type.Reflection

data Wrap f a = Wrap (f a)

number :: forall n. KnownNat n => Proxy n -> String
number p = show (someTypeRep p)

kindOf :: forall k (a :: k). Typeable k => Proxy a -> String
kindOf _ = show (typeRep @k)

leaves :: TypeRep a -> [String]
leaves (Fun a b) = leaves a ++ ["->"] ++ leaves b
leaves (App f x) = leaves f ++ leaves x
leaves (Con c) = [tyConName c]

size :: Dynamic -> Maybe Int
size (Dynamic (App list _) xs) | Just HRefl <- eqTypeRep list (typeRep @[]) = Just (length xs)
size _ = Nothing

main :: IO ()
main = do
  print (typeRep @(Proxy Int), typeRep @(Const Int Maybe), typeRep @(Compose Maybe [] Int), typeRep @(Wrap Maybe Int))
  print (typeRep @('Just 3), typeRep @"a\n", typeRep @'(1, 'True), typeRep @Type, typeRep @Constraint, typeRep @[])
  print (typeRep @((,) Int), typeRep @(Int :~: Int), typeRep @(Maybe (Maybe Int), Int -> Int), typeRep @(Show Int))
  print (typeRepKind (typeRep @3), typeRepKind (typeRep @Show), typeRepKind (typeRep @('Just Int)))
  putStrLn (number (Proxy @(2 ^ 70)) ++ kindOf (Proxy @'True) ++ kindOf (Proxy @Either))
  print (leaves (typeOf (words, 'x')), map size [toDyn "four", toDyn 'x'])
  print [(tyConPackage c, tyConModule c) | c <- map T.typeRepTyCon [T.typeOf 'a', T.typeOf (Just ()), T.typeOf ()]]
  print (T.typeOf1 "", T.typeOf2 (Left 'a' :: Either Char ()), T.splitTyConApp (T.typeOf not))
  case someTypeRep (Proxy @[Bool]) of SomeTypeRep rep -> print (rep, withTypeable rep (someTypeRep rep))
  print (fromDynamic (toDyn not `dynApp` toDyn True) :: Maybe Bool, dynApply (toDyn not) (toDyn 'x'))
