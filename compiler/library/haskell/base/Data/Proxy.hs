-- | Values that stand for types.
module Data.Proxy (Proxy (..), KProxy (..), asProxyTypeOf) where

import Base.Core (Alternative (..), MonadPlus, Proxy (..), Type)
import Base.Ix

-- | A type whose promoted constructor stands for a kind.
data KProxy (k :: Type) = KProxy

-- | 'const', at the type that the proxy stands for.
asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf = const

instance Eq (Proxy a) where
  _ == _ = True

instance Ord (Proxy a) where
  compare _ _ = EQ

instance Show (Proxy a) where
  show _ = "Proxy"

deriving instance Read (Proxy a)
deriving instance Bounded (Proxy a)
deriving instance Enum (Proxy a)
deriving instance Ix (Proxy a)

instance Semigroup (Proxy a) where
  _ <> _ = Proxy

instance Monoid (Proxy a) where
  mempty = Proxy

instance Functor Proxy where
  fmap _ _ = Proxy

instance Applicative Proxy where
  pure _ = Proxy
  _ <*> _ = Proxy

instance Alternative Proxy where
  empty = Proxy
  _ <|> _ = Proxy

instance Monad Proxy where
  _ >>= _ = Proxy

instance MonadPlus Proxy

instance Foldable Proxy where
  foldMap _ _ = mempty

instance Traversable Proxy where
  traverse _ _ = pure Proxy
