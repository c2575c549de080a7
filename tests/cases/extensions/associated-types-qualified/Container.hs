{-# LANGUAGE TypeFamilies #-}
module Container where

class Container c where
  type Element c
  insert :: Element c -> c -> c
