-- | What a quotation of Template Haskell stands for. Only a splice could look at one.
module Base.Quotation (quotation) where

quotation :: a
quotation = errorWithoutStackTrace "gmc does not support Template Haskell"
