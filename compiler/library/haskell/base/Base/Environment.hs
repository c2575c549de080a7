-- | The program's own copy of its environment, which is also what its children get.
module Base.Environment (variables, replaceVariable) where

import Base.IOError
import Base.OsString
import Base.Primitive

variables :: Ref [(String, String)]
{-# NOINLINE variables #-}
variables = unsafePerformIO (refNew . map (fmap (drop 1) . break (== '=')) . unpackOsList =<< systemEnvironment)

-- | For the named operation, gives a variable a value or removes it.
replaceVariable :: String -> String -> Maybe String -> IO ()
replaceVariable operation variable value
  | null variable || '=' `elem` variable =
      ioError (plainIOError InvalidArgument "Invalid argument") { ioe_location = operation }
  | otherwise = do
      (before, after) <- break ((== variable) . fst) <$> refRead variables
      let changed = before ++ [(variable, takeWhile (/= '\0') text) | Just text <- [value]] ++ drop 1 after
      length changed `seq` refWrite variables changed
