-- | The functions that fail.
module GHC.Err (error, errorWithoutStackTrace, undefined) where
