-- | Values that carry their type.
module Data.Dynamic (Dynamic, toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep, Typeable) where

import Base.Exception (Exception)
import Base.Primitive (unsafeCoerce)
import Data.Maybe (fromMaybe)
import Data.Typeable

-- | A value of any type without variables.
data Dynamic = forall a. Dynamic TypeRep a

instance Show Dynamic where
  showsPrec _ dynamic = showString "<<" . shows (dynTypeRep dynamic) . showString ">>"

instance Exception Dynamic

-- | Pairs a value with its type.
toDyn :: Typeable a => a -> Dynamic
toDyn x = Dynamic (typeOf x) x

-- | The type of the value.
dynTypeRep :: Dynamic -> TypeRep
dynTypeRep (Dynamic rep _) = rep

-- | The value, if it has the type that is asked for.
fromDynamic :: forall a. Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic rep x) = if rep == typeRep (Proxy :: Proxy a) then Just (unsafeCoerce x) else Nothing

-- | The value, or a default if it has another type.
fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn dynamic fallback = fromMaybe fallback (fromDynamic dynamic)

-- | Applies one value to another, if their types allow it.
dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic function f) (Dynamic argument x) =
  (\result -> Dynamic result (unsafeCoerce f x :: ())) <$> funResultTy function argument

-- | Applies one value to another; their types must allow it.
dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp f x = fromMaybe mismatch (dynApply f x)
  where
    mismatch =
      error ("Type error in dynamic application.\nCan't apply function " ++ show f ++ " to argument " ++ show x)
