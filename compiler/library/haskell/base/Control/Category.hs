-- | Things that compose as functions do.
module Control.Category (Category (..), (<<<), (>>>)) where

import Prelude hiding (id, (.))

infixr 9 .
infixr 1 >>>, <<<

-- | An identity and an associative composition.
class Category cat where
  id :: cat a a
  (.) :: cat b c -> cat a b -> cat a c

instance Category (->) where
  id x = x
  f . g = \x -> f (g x)

-- | Composition from right to left.
(<<<) :: Category cat => cat b c -> cat a b -> cat a c
f <<< g = f . g

-- | Composition from left to right.
(>>>) :: Category cat => cat a b -> cat b c -> cat a c
f >>> g = g . f
