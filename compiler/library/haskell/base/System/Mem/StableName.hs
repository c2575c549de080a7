{-# LANGUAGE RoleAnnotations #-}

-- | Names for the nodes of the heap, which stay the same when the collector moves them.
module System.Mem.StableName (StableName, makeStableName, hashStableName, eqStableName) where

import Base.Primitive (intShiftRight, intXor)
import Base.Thread.Primitive (weakName)

-- | Equal names are those of one node. A node may get another when it is evaluated.
newtype StableName a = StableName Int
  deriving Eq

type role StableName phantom

-- | It does not evaluate its argument.
makeStableName :: a -> IO (StableName a)
makeStableName value = StableName <$> weakName value

hashStableName :: StableName a -> Int
hashStableName (StableName name) = name `intXor` intShiftRight name 3

-- | Equality at two types.
eqStableName :: StableName a -> StableName b -> Bool
eqStableName (StableName one) (StableName other) = one == other
