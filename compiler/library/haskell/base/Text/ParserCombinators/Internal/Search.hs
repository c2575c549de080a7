-- | The search for every parse of a text, in the order in which the parses end.
--
-- A parser unfolds a lazy forest of attempts. Whenever an attempt needs the input, it stops, and labels what is
-- left of it with the offset up to which it will read. The search works in rounds, and each round opens the
-- attempts with the least offset, from left to right. So short parses come first, no character is looked at before
-- all the parses that do not need it are out, and an endless attempt starves no other.
module Text.ParserCombinators.Internal.Search
  ( Attempt (..), Continuation, parses, before, untilFirstParse, apart, graft
  ) where

-- | One of the things that a parser is doing.
data Attempt r
  = -- | A result, with the offset and the input after it.
    Parsed r !Int String
  | -- | Attempts that are not looked at until the search is at this offset.
    At !Int [Attempt r]
  | -- | The outcome, never empty, of a search that went on in another text, where offsets mean nothing to this one.
    Elsewhere [(r, String)]

-- | What is to be done with a value, given the offset and the input after it.
type Continuation a r = a -> Int -> String -> [Attempt r]

-- | Every result, with the input that it leaves.
parses :: [Attempt r] -> [(r, String)]
parses attempts = case attempts of
  [] -> []
  -- Nearly always there are one or two attempts, and neither is finished.
  [At _ only] -> parses only
  [first@(At here these), second@(At there those)] -> parses $ case compare here there of
    LT -> these `before` [second]
    EQ -> these `before` those
    GT -> first : those
  _ -> unfinished maxBound attempts
  where
    unfinished !least (At offset _ : others) = unfinished (min offset least) others
    unfinished least [] = parses (open least attempts)
    unfinished _ _ = [(result, rest) | Parsed result _ rest <- attempts] ++ case break isElsewhere attempts of
      (left, Elsewhere results : right) ->
        concat [parses inner | At _ inner <- left] ++ results ++ parses (filter (not . isParsed) right)
      _ -> parses (filter (not . isParsed) attempts)

-- | Joins two lists at once. They are short, and the search would go through them anyway.
before :: [Attempt r] -> [Attempt r] -> [Attempt r]
before first [] = first
before first second = go first
  where
    go [] = second
    go (attempt : others) = let !later = go others in attempt : later

isParsed, isElsewhere :: Attempt r -> Bool
isParsed attempt = case attempt of { Parsed {} -> True; _ -> False }
isElsewhere attempt = case attempt of { Elsewhere _ -> True; _ -> False }

-- | The offset of the next round.
earliest :: [Attempt r] -> Int
earliest attempts = minimum (maxBound : [offset | At offset _ <- attempts])

-- | Plays the round at an offset, and drops the results of the round before.
open :: Int -> [Attempt r] -> [Attempt r]
open _ [] = []
open now (attempt : others) = case attempt of
  At offset inner | offset == now -> inner `before` later
  Parsed {} -> later
  _ -> attempt : later
  where !later = open now others

-- | Searches from an offset until there is a result. Gives the attempts then, and the offset of that round.
untilFirstParse :: Int -> [Attempt r] -> Maybe (Int, [Attempt r])
untilFirstParse !offset attempts
  | null attempts = Nothing
  | any (\attempt -> isParsed attempt || isElsewhere attempt) attempts = Just (offset, attempts)
  | otherwise = let now = earliest attempts in untilFirstParse now (open now attempts)

-- | Goes on from each of some results in turn, whose inputs may be anything.
apart :: Continuation a r -> [(a, String)] -> [Attempt r]
apart continue results = [Elsewhere found | not (null found)]
  where found = concatMap (\(x, rest) -> parses (continue x 0 rest)) results

-- | Continues the results of one search as the attempts of another, round by round. The second continuation is for
-- those that were found elsewhere.
graft :: Continuation a r -> Continuation a r -> [Attempt a] -> [Attempt r]
graft continue continueApart = go
  where
    go attempts = concat [continue x offset rest | Parsed x offset rest <- attempts] ++ pending
      where
        pending
          | any isElsewhere attempts = apart continueApart (parses (filter (not . isParsed) attempts))
          | all isParsed attempts = []
          | otherwise = let now = earliest attempts in [At now (go (open now attempts))]
