{-# LANGUAGE CPP #-}

-- | The class of values that have a document with annotations.
module Text.PrettyPrint.Annotated.HughesPJClass
  ( Pretty (..), PrettyLevel (..), prettyNormal, prettyShow, prettyParen
  , module Text.PrettyPrint.Annotated.HughesPJ
  ) where

import Prelude hiding ((<>))
import Text.PrettyPrint.Annotated.HughesPJ

#define DOC Doc ann
#include "../Internal/Class.inc"
