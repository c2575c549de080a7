{-# LANGUAGE CPP #-}

-- | The class of types whose values can be taken apart and put together generically, with its instances for the
-- types of the Prelude. A derived instance refers to this module and to "Base.Data.Constr".
module Base.Data
  ( Data (..), fromConstr, fromConstrB, fromConstrM, module Base.Data.Constr
    -- * For the library's instances
  , algebraic, soleConstr, constrByTag, unfoldEnum, unfoldLiteral, hidden
  ) where

import Base.Data.Constr
import Base.Primitive (valueTag)
import Control.Monad (MonadPlus (..))
import Data.Functor.Const
import Data.Functor.Identity
import Data.Int
import Data.Typeable
import Data.Word
import Numeric.Natural

#include "Data/Instance.inc"

-- | Types whose values are a constructor applied to children of such types.
class Typeable a => Data a where
  -- | Folds a value: the second function takes the constructor, and the first each child in turn.
  gfoldl :: (forall d b. Data d => c (d -> b) -> d -> c b) -> (forall g. g -> c g) -> a -> c a
  gfoldl _ start = start

  -- | Builds a value: the second function takes the constructor, and the first supplies each child in turn.
  gunfold :: (forall b r. Data b => c (b -> r) -> c r) -> (forall r. r -> c r) -> Constr -> c a

  toConstr :: a -> Constr
  dataTypeOf :: a -> DataType

  -- | Chooses the type's argument, or its two, in something that is polymorphic in them.
  dataCast1 :: Typeable t => (forall d. Data d => c (t d)) -> Maybe (c a)
  dataCast1 _ = Nothing
  dataCast2 :: Typeable t => (forall d e. (Data d, Data e) => c (t d e)) -> Maybe (c a)
  dataCast2 _ = Nothing

  -- | Changes each child.
  gmapT :: (forall b. Data b => b -> b) -> a -> a
  {-# NOINLINE gmapT #-}
  gmapT change = runIdentity . gfoldl (\built child -> ($ change child) <$> built) Identity

  -- | Folds the results of a query of each child, from the left or from the right.
  gmapQl :: forall r r'. (r -> r' -> r) -> r -> (forall d. Data d => d -> r') -> a -> r
  {-# NOINLINE gmapQl #-}
  gmapQl combine start query =
    getConst . gfoldl (\(Const sofar) child -> Const (combine sofar (query child))) (\_ -> Const start)
  gmapQr :: forall r r'. (r' -> r -> r) -> r -> (forall d. Data d => d -> r') -> a -> r
  {-# NOINLINE gmapQr #-}
  gmapQr combine end query value = gmapQl (\earlier result -> earlier . combine result) id query value end

  -- | Queries each child.
  gmapQ :: (forall d. Data d => d -> u) -> a -> [u]
  {-# NOINLINE gmapQ #-}
  gmapQ query = gmapQr (:) [] query

  -- | Queries the child at a position, from 0.
  gmapQi :: forall u. Int -> (forall d. Data d => d -> u) -> a -> u
  {-# NOINLINE gmapQi #-}
  gmapQi position query value = case lookup position (zip [0 ..] (gmapQ query value)) of
    Just result -> result
    Nothing -> errorWithoutStackTrace "Maybe.fromJust: Nothing"

  -- | Changes each child, with effects.
  gmapM :: forall m. Monad m => (forall d. Data d => d -> m d) -> a -> m a
  {-# NOINLINE gmapM #-}
  gmapM change = gfoldl (\built child -> built >>= \f -> f <$> change child) return

  -- | Changes at least one child, and exactly one.
  gmapMp, gmapMo :: forall m. MonadPlus m => (forall d. Data d => d -> m d) -> a -> m a
  gmapMp change = changeSome True change
  gmapMo change = changeSome False change

-- | A value under construction, and whether any of its children so far was changed.
newtype Changing m a = Changing (m (a, Bool))

-- | Tries to change each child, keeps it as the alternative, and fails unless one was changed. The flag says
-- whether to go on trying after the first.
changeSome :: forall m a. (MonadPlus m, Data a) => Bool -> (forall d. Data d => d -> m d) -> a -> m a
{-# NOINLINE changeSome #-}
changeSome persists change value = case gfoldl next (\constructor -> Changing (return (constructor, False))) value of
  Changing outcomes -> outcomes >>= \(result, isChanged) -> if isChanged then return result else mzero
  where
    next :: Data d => Changing m (d -> b) -> d -> Changing m b
    next (Changing built) child = Changing $ built >>= \(f, isChanged) ->
      let kept = return (f child, isChanged)
      in if isChanged && not persists then kept else fmap (\new -> (f new, True)) (change child) `mplus` kept

-- | A constructor applied to undefined children.
fromConstr :: Data a => Constr -> a
fromConstr = fromConstrB (errorWithoutStackTrace "Data.Data.fromConstr")

-- | A constructor applied to this value at the type of each child.
fromConstrB :: Data a => (forall d. Data d => d) -> Constr -> a
fromConstrB child = runIdentity . fromConstrM (Identity child)

-- | A constructor applied to the results of an action.
fromConstrM :: forall m a. (Monad m, Data a) => (forall d. Data d => m d) -> Constr -> m a
fromConstrM child = gunfold (\built -> built >>= \f -> f <$> child) return

-- * For the library's instances

-- | A type by its name and its constructors, each as the words of its name and its labels. An operator is infix.
algebraic :: String -> [String] -> DataType
{-# NOINLINE algebraic #-}
algebraic name constructors = owner
  where
    owner = mkDataType name
      [ mkConstrTag owner written position labels (if any (`elem` ":<") written then Infix else Prefix)
      | (position, written : labels) <- zip [1 ..] (map words constructors)
      ]

-- | 'toConstr' for a type of one constructor, and for one of several that are described as they are declared.
soleConstr, constrByTag :: Data a => a -> Constr
{-# NOINLINE soleConstr #-}
soleConstr value = indexConstr (dataTypeOf value) 1
{-# NOINLINE constrByTag #-}
constrByTag value = indexConstr (dataTypeOf value) (valueTag value + 1)

-- | 'gunfold' for an enumeration.
unfoldEnum :: Enum a => (a -> c a) -> Constr -> c a
unfoldEnum start constructor = start (toEnum (constrIndex constructor - 1))

-- | 'gunfold' for a type of literals, given the value of one.
unfoldLiteral :: forall a c. Data a => (ConstrRep -> Maybe a) -> (a -> c a) -> Constr -> c a
{-# NOINLINE unfoldLiteral #-}
unfoldLiteral value start literal = maybe mismatch start (value (constrRep literal))
  where
    name = tyconUQname (dataTypeName (dataTypeOf (undefined :: a)))
    mismatch = errorWithoutStackTrace $
      "Data.Data.gunfold: Constructor " ++ show literal ++ " is not of type " ++ name ++ "."

-- | The failure of a method, for a type that has no public constructors.
hidden :: String -> String -> a
{-# NOINLINE hidden #-}
hidden method name = errorWithoutStackTrace ("Data.Data." ++ method ++ "(" ++ name ++ ")")

whole :: Num a => ConstrRep -> Maybe a
whole rep = case rep of { IntConstr n -> Just (fromInteger n); _ -> Nothing }

fraction :: Fractional a => ConstrRep -> Maybe a
fraction rep = case rep of { FloatConstr x -> Just (fromRational x); _ -> Nothing }

#define WHOLE(name, home) instance Data name where { dataTypeOf _ = mkIntType (home ++ ".name"); \
  toConstr n = mkIntegralConstr (dataTypeOf n) n; gunfold _ z = unfoldLiteral whole z }
#define FRACTION(name) instance Data name where { dataTypeOf _ = mkFloatType "Prelude.name"; \
  toConstr x = mkRealConstr (dataTypeOf x) x; gunfold _ z = unfoldLiteral fraction z }

WHOLE(Int, "Prelude")
WHOLE(Integer, "Prelude")
WHOLE(Natural, "Numeric.Natural")
WHOLE(Int8, "Data.Int")
WHOLE(Int16, "Data.Int")
WHOLE(Int32, "Data.Int")
WHOLE(Int64, "Data.Int")
WHOLE(Word, "Data.Word")
WHOLE(Word8, "Data.Word")
WHOLE(Word16, "Data.Word")
WHOLE(Word32, "Data.Word")
WHOLE(Word64, "Data.Word")
FRACTION(Float)
FRACTION(Double)

instance Data Char where
  dataTypeOf _ = mkCharType "Prelude.Char"
  toConstr c = mkCharConstr (dataTypeOf c) c
  gunfold _ z = unfoldLiteral (\rep -> case rep of { CharConstr c -> Just c; _ -> Nothing }) z

instance Data () where { SOLE((), "()", ""); gunfold _ z _ = z () }

instance Data Bool where
  dataTypeOf _ = algebraic "Bool" ["False", "True"]
  toConstr = constrByTag
  gunfold _ z = unfoldEnum z

instance Data Ordering where
  dataTypeOf _ = algebraic "Ordering" ["LT", "EQ", "GT"]
  toConstr = constrByTag
  gunfold _ z = unfoldEnum z

instance Data a => Data [a] where
  dataTypeOf _ = algebraic "Prelude.[]" ["[]", "(:)"]
  toConstr = constrByTag
  gfoldl _ z [] = z []
  gfoldl k z (x : xs) = z (:) `k` x `k` xs
  gunfold k z constructor = if constrIndex constructor == 1 then z [] else k (k (z (:)))
  CAST1

instance Data a => Data (Maybe a) where
  dataTypeOf _ = algebraic "Maybe" ["Nothing", "Just"]
  toConstr = constrByTag
  gfoldl k z = maybe (z Nothing) (k (z Just))
  gunfold k z constructor = if constrIndex constructor == 1 then z Nothing else k (z Just)
  CAST1

instance (Data a, Data b) => Data (Either a b) where
  dataTypeOf _ = algebraic "Either" ["Left", "Right"]
  toConstr = constrByTag
  gfoldl k z = either (k (z Left)) (k (z Right))
  gunfold k z constructor = if constrIndex constructor == 1 then k (z Left) else k (z Right)
  CAST2

instance (Data a, Data b) => Data (a, b) where
  SOLE((,), "(,)", "")
  gfoldl k z (a, b) = z (,) `k` a `k` b
  gunfold k z _ = k (k (z (,)))
  CAST2

instance (Data a, Data b, Data c) => Data (a, b, c) where
  SOLE((,,), "(,,)", "")
  gfoldl k z (a, b, c) = z (,,) `k` a `k` b `k` c
  gunfold k z _ = k (k (k (z (,,))))

instance (Data a, Data b, Data c, Data d) => Data (a, b, c, d) where
  SOLE((,,,), "(,,,)", "")
  gfoldl k z (a, b, c, d) = z (,,,) `k` a `k` b `k` c `k` d
  gunfold k z _ = k (k (k (k (z (,,,)))))

instance (Data a, Data b, Data c, Data d, Data e) => Data (a, b, c, d, e) where
  SOLE((,,,,), "(,,,,)", "")
  gfoldl k z (a, b, c, d, e) = z (,,,,) `k` a `k` b `k` c `k` d `k` e
  gunfold k z _ = k (k (k (k (k (z (,,,,))))))

instance (Data a, Data b, Data c, Data d, Data e, Data f) => Data (a, b, c, d, e, f) where
  SOLE((,,,,,), "(,,,,,)", "")
  gfoldl k z (a, b, c, d, e, f) = z (,,,,,) `k` a `k` b `k` c `k` d `k` e `k` f
  gunfold k z _ = k (k (k (k (k (k (z (,,,,,)))))))

instance (Data a, Data b, Data c, Data d, Data e, Data f, Data g) => Data (a, b, c, d, e, f, g) where
  SOLE((,,,,,,), "(,,,,,,)", "")
  gfoldl k z (a, b, c, d, e, f, g) = z (,,,,,,) `k` a `k` b `k` c `k` d `k` e `k` f `k` g
  gunfold k z _ = k (k (k (k (k (k (k (z (,,,,,,))))))))
