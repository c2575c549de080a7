-- | "Control.Exception", one more exception, and two as values.
module Control.Exception.Base (module Control.Exception, FixIOException (..), nestedAtomically, nonTermination) where

import Base.IOError (FixIOException (..))
import Control.Exception

nestedAtomically, nonTermination :: SomeException
nestedAtomically = toException NestedAtomically
nonTermination = toException NonTermination
