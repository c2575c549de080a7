{-# LANGUAGE PatternSynonyms #-}

-- | The tuple of one component.
module GHC.Tuple (Solo (.., MkSolo), getSolo) where

import Control.Monad (ap)
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Ix

-- | A box. To take a value out of it does not evaluate the value.
data Solo a = Solo a
  deriving (Eq, Ord, Bounded, Ix, Read, Show, Functor, Foldable, Traversable)

pattern MkSolo :: a -> Solo a
pattern MkSolo x = Solo x
{-# COMPLETE MkSolo #-}

getSolo :: Solo a -> a
getSolo (Solo x) = x

instance Semigroup a => Semigroup (Solo a) where (<>) = liftA2 (<>)
instance Monoid a => Monoid (Solo a) where mempty = Solo mempty
instance Applicative Solo where { pure = Solo; (<*>) = ap }
instance Monad Solo where Solo x >>= f = f x
instance MonadFix Solo where mfix f = fix (f . getSolo)
instance MonadZip Solo where mzipWith = liftA2
instance Eq1 Solo where liftEq equal (Solo x) (Solo y) = equal x y
instance Ord1 Solo where liftCompare order (Solo x) (Solo y) = order x y
instance Read1 Solo where liftReadPrec one _ = readData (readUnaryWith one "Solo" Solo)
instance Show1 Solo where liftShowsPrec one _ precedence = showsUnaryWith one "Solo" precedence . getSolo
