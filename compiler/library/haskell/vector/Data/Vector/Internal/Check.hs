-- | The checks that packages built on vector make through the macros of its header. Each is told a file and a
-- line, a kind, and the name of a function.
module Data.Vector.Internal.Check
  ( Checks (..), doChecks, error, internalError, check, checkIndex, checkLength, checkSlice
  ) where

import Prelude hiding (error)
import qualified Prelude

data Checks = Bounds | Unsafe | Internal deriving Eq

-- | As in a usual build of vector, only bounds are checked.
doChecks :: Checks -> Bool
doChecks kind = case kind of { Bounds -> True; _ -> False }

error, internalError :: String -> Int -> String -> String -> a
{-# NOINLINE error #-}
error file line function problem = Prelude.error (concat [file, ":", show line, " (", function, "): ", problem])
internalError file line function = error file line function . ("internal error: " ++)

check :: String -> Int -> Checks -> String -> String -> Bool -> a -> a
{-# INLINE check #-}
check file line kind function problem holds next
  | doChecks kind && not holds = error file line function problem
  | otherwise = next

checkIndex :: String -> Int -> Checks -> String -> Int -> Int -> a -> a
{-# INLINE checkIndex #-}
checkIndex file line kind function at size =
  check file line kind function ("index out of bounds " ++ show (at, size)) (0 <= at && at < size)

checkLength :: String -> Int -> Checks -> String -> Int -> a -> a
{-# INLINE checkLength #-}
checkLength file line kind function size = check file line kind function ("negative length " ++ show size) (size >= 0)

checkSlice :: String -> Int -> Checks -> String -> Int -> Int -> Int -> a -> a
{-# INLINE checkSlice #-}
checkSlice file line kind function from count size =
  check file line kind function ("invalid slice " ++ show (from, count, size)) (from >= 0 && count >= 0 && count <= size - from)
