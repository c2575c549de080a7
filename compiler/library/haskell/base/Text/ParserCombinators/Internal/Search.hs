-- | The search for every parse of a text, in the order in which the parses end.
--
-- The search keeps an agenda of attempts. Whenever an attempt needs the input, it puts what is left of itself on the
-- agenda, labelled with the offset up to which it will read. The search works in rounds, and each round resumes the
-- attempts with the least offset, each in its place. So short parses come first, no character is looked at before
-- all the parses that do not need it are out, and an endless attempt starves no other.
module Text.ParserCombinators.Internal.Search
  ( Agenda (..), Attempt, Continuation, parses, untilFirstParse, apart, graft
  ) where

-- | The things that a parser is doing, in the order in which they are written.
data Agenda r
  = Clear
  | -- | A result, with the offset and the input after it.
    Parsed r !Int String (Agenda r)
  | -- | An attempt that waits until the search is at this offset.
    At !Int (Attempt r) (Agenda r)
  | -- | The outcome, never empty, of a search that went on in another text, where offsets mean nothing to this one.
    Elsewhere [(r, String)] (Agenda r)

-- | Runs until it needs input, and puts what became of it in front of the later items.
type Attempt r = Agenda r -> Agenda r

-- | What is to be done with a value, given the offset and the input after it.
type Continuation a r = a -> Int -> String -> Attempt r

-- | Every result, with the input that it leaves.
parses :: Agenda r -> [(r, String)]
parses agenda = case agenda of
  Clear -> []
  At _ only Clear -> parses $! only Clear
  At offset _ later -> scan offset later
  _ -> scan maxBound agenda
  where
    scan !least (At offset _ later) = scan (min offset least) later
    scan least Clear = parses $! resume least agenda
    scan _ _ = [(result, rest) | (result, _, rest) <- finished agenda] ++ remaining agenda

-- | The results that are on the agenda.
finished :: Agenda r -> [(r, Int, String)]
finished Clear = []
finished (Parsed result offset rest later) = (result, offset, rest) : finished later
finished (At _ _ later) = finished later
finished (Elsewhere _ later) = finished later

-- | The agenda without them.
unfinished :: Agenda r -> Agenda r
unfinished Clear = Clear
unfinished (Parsed _ _ _ later) = unfinished later
unfinished (At offset attempt later) = At offset attempt (unfinished later)
unfinished (Elsewhere results later) = Elsewhere results (unfinished later)

-- | The results still to come. Those found elsewhere keep their place, so the attempts before them end first.
remaining :: Agenda r -> [(r, String)]
remaining agenda = if reachesElsewhere agenda then inTurn (unfinished agenda) else parses (unfinished agenda)
  where
    inTurn (At _ attempt later) = parses (attempt Clear) ++ inTurn later
    inTurn (Elsewhere results later) = results ++ parses later
    inTurn _ = []

reachesElsewhere :: Agenda r -> Bool
reachesElsewhere Clear = False
reachesElsewhere (Parsed _ _ _ later) = reachesElsewhere later
reachesElsewhere (At _ _ later) = reachesElsewhere later
reachesElsewhere Elsewhere {} = True

-- | The offset of the next round, for an agenda of waiting attempts alone.
earliest :: Agenda r -> Int
earliest (At offset _ later) = min offset (earliest later)
earliest _ = maxBound

-- | Plays the round at an offset, on such an agenda.
resume :: Int -> Agenda r -> Agenda r
resume !now (At offset attempt later) =
  let !others = resume now later in if offset == now then attempt others else At offset attempt others
resume _ agenda = agenda

-- | Searches from an offset until there is a result. Gives the agenda then, and the offset of that round.
untilFirstParse :: Int -> Agenda r -> Maybe (Int, Agenda r)
untilFirstParse _ Clear = Nothing
untilFirstParse offset agenda
  | null (finished agenda) && not (reachesElsewhere agenda) =
      let !now = earliest agenda in untilFirstParse now (resume now agenda)
  | otherwise = Just (offset, agenda)

-- | Goes on from each of some results in turn, whose inputs may be anything.
apart :: Continuation a r -> [(a, String)] -> Attempt r
apart continue results later = if null found then later else Elsewhere found later
  where found = concatMap (\(x, rest) -> parses (continue x 0 rest Clear)) results

-- | Continues the results of one search as the attempts of another, round by round. The second continuation is for
-- those that were found elsewhere.
graft :: Continuation a r -> Continuation a r -> Agenda a -> Attempt r
graft continue continueApart = go
  where
    go agenda later = foldr (\(x, offset, rest) -> continue x offset rest) pending (finished agenda)
      where
        pending = case unfinished agenda of
          Clear -> later
          others
            | reachesElsewhere others -> apart continueApart (remaining others) later
            | otherwise -> let now = earliest others in At now (go (resume now others)) later
