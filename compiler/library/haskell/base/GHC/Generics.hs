-- | The class that programs derive in order to get 'Control.DeepSeq.NFData' without writing it.
module GHC.Generics (Generic) where

-- | It can be derived for any type. It has no representation type and no methods.
class Generic a
