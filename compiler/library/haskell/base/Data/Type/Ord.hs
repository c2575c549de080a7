{-# LANGUAGE DataKinds, GADTs, TypeFamilies #-}

-- | The order of types.
module Data.Type.Ord
  ( Compare, OrderingI (..), OrdCond, Max, Min
  , type (<=), type (<=?), type (>=), type (>=?), type (<), type (<?), type (>), type (>?)
  ) where

import Base.Literals

infix 4 >=, >=?, <, <?, >, >?

-- | The order of two types of one kind.
type family Compare (a :: k) (b :: k) :: Ordering

type instance Compare (a :: Nat) b = CmpNat a b
type instance Compare (a :: Symbol) b = CmpSymbol a b
type instance Compare (a :: Char) b = CmpChar a b

-- | Matching on it tells the type checker the order of two types.
data OrderingI a b where
  LTI :: Compare a b ~ 'LT => OrderingI a b
  EQI :: Compare a a ~ 'EQ => OrderingI a a
  GTI :: Compare a b ~ 'GT => OrderingI a b

deriving instance Eq (OrderingI a b)
deriving instance Show (OrderingI a b)

-- | Chooses by an order.
type family OrdCond (order :: Ordering) (less :: k) (equal :: k) (greater :: k) :: k where
  OrdCond 'LT less _ _ = less
  OrdCond 'EQ _ equal _ = equal
  OrdCond 'GT _ _ greater = greater

type a <? b = OrdCond (Compare a b) 'True 'False 'False
type a >? b = OrdCond (Compare a b) 'False 'False 'True
type a >=? b = OrdCond (Compare a b) 'False 'True 'True
type a < b = (a <? b) ~ 'True
type a > b = (a >? b) ~ 'True
type a >= b = (a >=? b) ~ 'True
type Max a b = OrdCond (Compare a b) b b a
type Min a b = OrdCond (Compare a b) a a b
