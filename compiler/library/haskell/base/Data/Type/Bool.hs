{-# LANGUAGE DataKinds, TypeFamilyDependencies #-}

-- | Truth values in types.
module Data.Type.Bool (If, type (&&), type (||), Not) where

infixr 3 &&
infixr 2 ||

-- | Chooses by a condition.
type family If (condition :: Bool) (yes :: k) (no :: k) :: k where
  If 'True yes _ = yes
  If 'False _ no = no

-- | Conjunction, which reduces once either side is known.
type family (a :: Bool) && (b :: Bool) :: Bool where
  'True && b = b
  a && 'True = a
  'False && _ = 'False
  _ && 'False = 'False
  a && a = a

-- | Disjunction, which reduces once either side is known.
type family (a :: Bool) || (b :: Bool) :: Bool where
  'True || _ = 'True
  _ || 'True = 'True
  'False || b = b
  a || 'False = a
  a || a = a

-- | Negation.
type family Not (a :: Bool) = (result :: Bool) | result -> a where
  Not 'True = 'False
  Not 'False = 'True
