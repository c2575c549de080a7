-- | Immutable vectors to and from bundles and recipes, and the methods for an instance of 'Data'.
module Data.Vector.Internal.Bundles
  ( stream, streamR, unstream, unstreamR, unstreamM, new, clone
  , gfoldl, gunfold, dataCast, mkVecType, mkVecConstr, mkType
  ) where

import Base.Data (Constr, Data, DataType, algebraic, indexConstr, mkNoRepType)
import Control.Monad.ST (runST)
import Data.Typeable
import Data.Vector.Fusion.Bundle (Bundle, MBundle)
import qualified Data.Vector.Fusion.Bundle.Monadic as Bundle
import Data.Vector.Generic.Base
import Data.Vector.Generic.New (New (..))
import qualified Data.Vector.Generic.New as New
import qualified Data.Vector.Internal.Stream as Own

-- | The elements, from the first or from the last.
stream :: Vector v a => v a -> Bundle v a
{-# INLINE stream #-}
stream = Bundle.fromVector

streamR :: Vector v a => v a -> Bundle u a
{-# INLINE streamR #-}
streamR vector = Bundle.generateM count (\at -> basicUnsafeIndexM vector (count - 1 - at))
  where count = basicLength vector

unstream, unstreamR :: Vector v a => Bundle v a -> v a
{-# INLINE unstream #-}
unstream = new . New.unstream
unstreamR = new . New.unstreamR

unstreamM :: (Monad m, Vector v a) => MBundle m u a -> m (v a)
{-# INLINE unstreamM #-}
unstreamM bundle = unstreamR . Bundle.fromList <$> Bundle.foldl' (flip (:)) [] bundle

new :: Vector v a => New v a -> v a
{-# INLINE new #-}
new (New make) = runST (make >>= basicUnsafeFreeze)

clone :: Vector v a => v a -> New v a
clone = New.unstream . stream

gfoldl
  :: (Vector v a, Data a) => (forall d b. Data d => c (d -> b) -> d -> c b) -> (forall g. g -> c g) -> v a -> c (v a)
gfoldl k z = k (z (unstream . Bundle.fromList)) . Own.elements . Own.stream

gunfold
  :: (Vector v a, Data a) => (forall b r. Data b => c (b -> r) -> c r) -> (forall r. r -> c r) -> Constr -> c (v a)
gunfold k z _ = k (z (unstream . Bundle.fromList))

dataCast :: (Vector v a, Data a, Typeable v, Typeable t) => (forall d. Data d => c (t d)) -> Maybe (c (v a))
dataCast f = gcast1 f

-- | A type of vectors with this name, whose constructor is @fromList@; and one without any.
mkVecType, mkType :: String -> DataType
mkVecType name = algebraic name ["fromList"]
mkType = mkNoRepType

mkVecConstr :: String -> Constr
mkVecConstr name = indexConstr (mkVecType name) 1
