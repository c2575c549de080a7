-- | Values that carry their type.
module Data.Dynamic (Dynamic (..), toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep, Typeable) where

import Base.Exception (Exception)

import Data.Maybe (fromMaybe)
import Type.Reflection

-- | A value of any type without variables.
data Dynamic = forall a. Dynamic (TypeRep a) a

instance Show Dynamic where
  showsPrec _ dynamic = showString "<<" . shows (dynTypeRep dynamic) . showString ">>"

instance Exception Dynamic

-- | Pairs a value with its type.
toDyn :: Typeable a => a -> Dynamic
toDyn x = Dynamic (typeOf x) x

-- | The type of the value.
dynTypeRep :: Dynamic -> SomeTypeRep
dynTypeRep (Dynamic rep _) = SomeTypeRep rep

-- | The value, if it has the type that is asked for.
fromDynamic :: forall a. Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic rep x) = (\HRefl -> x) <$> eqTypeRep rep (typeRep :: TypeRep a)

-- | The value, or a default if it has another type.
fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn dynamic fallback = fromMaybe fallback (fromDynamic dynamic)

-- | Applies one value to another, if their types allow it.
dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic (Fun from to) f) (Dynamic argument x) | Just HRefl <- eqTypeRep from argument = Just (Dynamic to (f x))
dynApply _ _ = Nothing

-- | Applies one value to another; their types must allow it.
dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp f x = fromMaybe mismatch (dynApply f x)
  where
    mismatch =
      error ("Type error in dynamic application.\nCan't apply function " ++ show f ++ " to argument " ++ show x)
