-- | Documents as sets of layouts, after Hughes ("The design of a pretty-printing library"), and the choice of one.
--
-- The first line of a 'Choice' 's left side is always longer than that of its right side, and begins with the
-- same text. So the best layout can be chosen line by line, looking no further than the end of the line.
module Text.PrettyPrint.Internal.Layout
  ( Layouts (..), TextDetails (..), indent, beside, above, separate, fill, best, squeezed
  ) where

-- | A piece of text.
data TextDetails = Chr !Char | Str String | PStr String
  deriving (Eq, Show)

-- | A set of layouts.
data Layouts
  = End
    -- ^ Nothing more.
  | Break Layouts
  | Piece !TextDetails !Int Layouts
    -- ^ Text of this width. The margin of what follows is at its end.
  | Indent !Int Layouts
  | Choice Layouts Layouts
  | Impossible

-- | Moves every line to the right.
indent :: Int -> Layouts -> Layouts
indent amount layouts = case layouts of
  Indent more rest -> indent (amount + more) rest
  End -> End
  Impossible -> Impossible
  _ -> if amount == 0 then layouts else Indent amount layouts

-- | Goes on from the end of each layout. The function is given the margin there, and whether text precedes it.
continue :: (Int -> Bool -> Layouts) -> Layouts -> Layouts
continue ending = go 0 False
  where
    go !margin afterText layouts = case layouts of
      End -> ending margin afterText
      Break rest -> Break (go margin False rest)
      Piece details width rest -> Piece details width (go (margin + width) True rest)
      Indent amount rest -> Indent amount (go (margin + amount) afterText rest)
      Choice wide narrow -> Choice (go margin afterText wide) (go margin afterText narrow)
      Impossible -> Impossible

-- | The second starts where the first ends, after a space if asked.
beside :: Bool -> Layouts -> Layouts -> Layouts
beside spaced first second = continue (\_ afterText -> if afterText then following spaced second else second) first

-- | A document as it goes on after text on the same line.
following :: Bool -> Layouts -> Layouts
following _ End = End
following spaced (Indent _ rest) = following spaced rest
following spaced rest = if spaced then Piece (Chr ' ') 1 rest else rest

-- | The second, indented so far, goes below the first. If allowed, it fills the first's last line where it can.
above :: Bool -> Layouts -> Int -> Layouts -> Layouts
above mayOverlap first amount second = continue ending first
  where
    ending margin afterText
      | afterText = below mayOverlap (amount - margin) second
      | otherwise = indent (amount - margin) second

-- | A document as it goes on after the last text of a line, indented so far from there.
below :: Bool -> Int -> Layouts -> Layouts
below _ _ End = End
below mayOverlap amount (Indent more rest) = below mayOverlap (amount + more) rest
below mayOverlap amount rest
  | mayOverlap && amount > 0 = Piece (Str (replicate amount ' ')) amount rest
  | otherwise = Break (indent amount rest)

-- | The layout on one line, if there is one.
oneLine :: Layouts -> Layouts
oneLine layouts = case layouts of
  Break _ -> Impossible
  Piece details width rest -> Piece details width (oneLine rest)
  Indent amount rest -> Indent amount (oneLine rest)
  Choice wide _ -> oneLine wide
  _ -> layouts

choice :: Layouts -> Layouts -> Layouts
choice End _ = End
choice wide narrow = Choice wide narrow

-- | Goes on from a document in one of two ways. The first function is for its widest layout, if that has one
-- line, and is given the margin at its end. The second is for its other layouts, and is given them with an indent.
branching :: (Int -> Layouts) -> (Layouts -> Int -> Layouts) -> Int -> Layouts -> Layouts
branching afterOneLine afterSeveral = go
  where
    go !amount layouts = case layouts of
      End -> afterOneLine amount
      Break rest -> Break (afterSeveral rest amount)
      Piece details width rest -> Piece details width (go (amount - width) rest)
      Indent more rest -> Indent more (go (amount - more) rest)
      Choice wide narrow -> Choice (go amount wide) (afterSeveral narrow amount)
      Impossible -> Impossible

isEnd :: Layouts -> Bool
isEnd End = True
isEnd _ = False

-- | Documents all on one line, with spaces if asked, or else one below the other.
separate :: Bool -> [Layouts] -> Layouts
separate spaced documents = case dropWhile isEnd documents of
  [] -> End
  first : rest ->
    let row = foldr (beside spaced) End rest
        column = foldr (\upper -> above True upper 0) End rest
        afterOneLine amount = oneLine (following spaced row) `choice` below True amount column
    in branching afterOneLine (\upper amount -> above True upper amount column) 0 first

-- | Documents with as many on each line as fit, with spaces if asked.
fill :: Bool -> [Layouts] -> Layouts
fill spaced documents = case dropWhile isEnd documents of
  [] -> End
  first : rest -> from 0 first rest
  where
    from start first others = branching afterOneLine (\upper amount -> above True upper amount later) start first
      where
        later = fill spaced others
        afterOneLine amount = case dropWhile isEnd others of
          [] -> End
          second : rest ->
            following spaced (from (if spaced then amount - 1 else amount) (unindented (oneLine second)) rest)
              `choice` below True amount later
    unindented (Indent _ rest) = rest
    unindented layouts = layouts

-- | The best layout, given the width of a line and the most text that a line should hold.
best :: Int -> Int -> Layouts -> Layouts
best lineWidth ribbon = go lineWidth 0
  where
    go !width !used layouts = case layouts of
      Break rest -> Break (go (width - used) 0 rest)
      Piece details size rest -> Piece details size (go width (used + size) rest)
      Indent amount rest -> Indent amount (go (width - amount) used rest)
      Choice wide narrow ->
        let attempt = go width used wide
        in if fits (min width ribbon - used) attempt then attempt else go width used narrow
      _ -> layouts
    fits room layouts = room >= 0 && case layouts of
      Piece _ size rest -> fits (room - size) rest
      Indent _ rest -> fits room rest
      Impossible -> False
      _ -> True

-- | The layout with the longest lines, or (if asked) the one with the shortest.
squeezed :: Bool -> Layouts -> Layouts
squeezed narrowest layouts = case layouts of
  Break rest -> Break (squeezed narrowest rest)
  Piece details size rest -> Piece details size (squeezed narrowest rest)
  Indent _ rest -> squeezed narrowest rest
  Choice wide narrow -> squeezed narrowest (if not narrowest && possible wide then wide else narrow)
  _ -> layouts
  where
    possible (Piece _ _ rest) = possible rest
    possible (Indent _ rest) = possible rest
    possible Impossible = False
    possible _ = True
