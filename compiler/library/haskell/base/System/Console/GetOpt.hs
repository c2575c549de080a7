-- | Command-line options in the manner of GNU's @getopt_long@.
module System.Console.GetOpt (getOpt, getOpt', usageInfo, ArgOrder (..), OptDescr (..), ArgDescr (..)) where

import Data.List (intercalate, isPrefixOf)

-- | What to do with an argument that is not an option: stop there, set it aside, or make it an option.
data ArgOrder a = RequireOrder | Permute | ReturnInOrder (String -> a)
  deriving Functor

-- | An option's letters, its long names, its argument and its explanation.
data OptDescr a = Option [Char] [String] (ArgDescr a) String
  deriving Functor

-- | Whether an option takes an argument, and what the usage text calls it.
data ArgDescr a = NoArg a | ReqArg (String -> a) String | OptArg (Maybe String -> a) String
  deriving Functor

-- | A header and a table of the options.
usageInfo :: String -> [OptDescr a] -> String
usageInfo header options = unlines (header : zipWith3 row (aligned shorts) (aligned longs) explanations)
  where
    (shorts, longs, explanations) = unzip3 (concatMap rows options)
    row short long explanation = concatMap ("  " ++) [short, long, explanation]
    aligned column = [take (maximum (map length column)) (cell ++ repeat ' ') | cell <- column]

rows :: OptDescr a -> [(String, String, String)]
rows (Option letters names argument explanation) =
  zip3 (forms [['-', c] | c <- letters] " " "") (forms (map ("--" ++) names) "=" "=") (if null text then [""] else text)
  where
    text = lines explanation
    forms flags required optional = intercalate ", " (map (++ suffix) flags) : repeat ""
      where
        suffix = case argument of
          NoArg _ -> ""
          ReqArg _ name -> required ++ name
          OptArg _ name -> "[" ++ optional ++ name ++ "]"

-- | The options, the other arguments, and the errors.
getOpt :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String])
getOpt order options arguments = (found, plain, errors ++ ["unrecognized option `" ++ flag ++ "'\n" | flag <- unknown])
  where (found, plain, unknown, errors) = getOpt' order options arguments

-- | As 'getOpt', with the unrecognized options apart from the errors.
getOpt' :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String], [String])
getOpt' order options arguments =
  ([x | Found x <- items], [x | Plain x <- items], [x | Unknown x <- items], [x | Wrong x <- items])
  where items = classify order options arguments

data Item a = Found a | Plain String | Unknown String | Wrong String

classify :: ArgOrder a -> [OptDescr a] -> [String] -> [Item a]
classify order options = go
  where
    go [] = []
    go ("--" : rest) = map plain rest
    go (('-' : '-' : text) : rest) = long text rest
    go (('-' : letter : text) : rest) = short letter text rest
    go (argument : rest) = plain argument : case order of { RequireOrder -> map Plain rest; _ -> go rest }

    plain argument = case order of { ReturnInOrder make -> Found (make argument); _ -> Plain argument }

    long text rest = case if null exact then abbreviated else exact of
      [] -> Unknown ("--" ++ text) : go rest
      [Option _ _ (NoArg _) _] | not (null attached) -> Wrong (complaint flag "doesn't allow an argument\n") : go rest
      [Option _ _ argument _] -> supply flag argument (if null attached then Nothing else Just (tail attached)) rest
      several -> ambiguous flag several : go rest
      where
        (name, attached) = break (== '=') text
        flag = "--" ++ name
        exact = [option | option@(Option _ names _ _) <- options, name `elem` names]
        abbreviated = [option | option@(Option _ names _ _) <- options, any (name `isPrefixOf`) names]

    short letter text rest = case [option | option@(Option letters _ _ _) <- options, letter `elem` letters] of
      [] -> Unknown flag : go bundled
      [Option _ _ (NoArg x) _] -> Found x : go bundled
      [Option _ _ argument _] -> supply flag argument (if null text then Nothing else Just text) rest
      several -> ambiguous flag several : go rest
      where
        flag = ['-', letter]
        bundled = ['-' : text | not (null text)] ++ rest

    supply flag argument attached rest = case (argument, maybe rest (: rest) attached) of
      (NoArg x, _) -> Found x : go rest
      (OptArg make _, _) -> Found (make attached) : go rest
      (ReqArg make _, value : others) -> Found (make value) : go others
      (ReqArg _ name, []) -> [Wrong (complaint flag ("requires an argument " ++ name ++ "\n"))]

    ambiguous flag several = Wrong (usageInfo (complaint flag "is ambiguous; could be one of:") several)
    complaint flag problem = "option `" ++ flag ++ "' " ++ problem
