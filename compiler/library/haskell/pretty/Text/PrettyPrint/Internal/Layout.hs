-- | How documents are laid out.
--
-- A document is a procedure that moves a pen over the page. It is given the rest of the whole job as a continuation,
-- and the output is a lazy stream. So where a document may go on in the line or start a new one, it simply does the
-- former, to the end of the job, and looks at the stream as far as the end of the present line. Only if that
-- overflows does it throw the stream away and do the latter.
module Text.PrettyPrint.Internal.Layout
  ( Doc (..), Block (..), TextDetails (..), Policy (..), Output (..)
  , piece, joined, beside, below, rowOrColumn, paragraph, typeset
  ) where

-- | A piece of text.
data TextDetails = Chr !Char | Str String | PStr String
  deriving (Eq, Show)

-- | A text with the ways in which it may be laid out.
data Doc = Empty | Filled !Block

-- | How far a document's first line is indented, and how to write it from the start of that line's text.
data Block = Block !Int Layout

type Layout = Policy -> Pen -> (Pen -> Output) -> Output

-- | How to choose between going on in the line and starting a new one.
data Policy
  = -- | Go on if the line stays within this width, and its text within this one.
    Within !Int !Int
  | -- | Always go on, and give up where a new line cannot be avoided.
    OneLine
  | -- | Never go on.
    Narrowest

data Pen = Pen
  { column :: !Int
  , lineStart :: !Int
    -- | Counts the new lines and the choices against going on. It stays the same over a document's widest layout,
    -- if that has one line.
  , folds :: !Int
  }

-- | What is written. Each line begins with its 'Margin'.
data Output = Margin !Int Output | Put !Int TextDetails Output | NewLine Output | Finished | GaveUp

-- | The layout of a document that a policy chooses.
typeset :: Policy -> Doc -> Output
typeset _ Empty = Finished
typeset policy (Filled (Block indent layout)) = Margin indent (layout policy (Pen indent indent 0) (const Finished))

-- | Text of this width.
piece :: Int -> TextDetails -> Doc
piece !width details = Filled (Block 0 (\_ -> put width details))

put :: Int -> TextDetails -> Pen -> (Pen -> Output) -> Output
put width details pen continue = Put width details (continue $! pen {column = column pen + width})

-- | Writes a block that follows another, given the column from which the indents of both count.
type Joint = Int -> Block -> Layout

-- | Goes on in the line, after a space if asked.
beside :: Bool -> Joint
beside spaced _ (Block _ layout) policy pen continue
  | spaced = put 1 (Chr ' ') pen (\after -> layout policy after continue)
  | otherwise = layout policy pen continue

-- | Goes to the block's own column: in this line if that is allowed and the pen is not there yet, or else in the next.
below :: Bool -> Joint
below mayShareLine origin (Block indent layout) policy pen continue
  | mayShareLine && gap > 0 = put gap (Str (replicate gap ' ')) pen (\after -> layout policy after continue)
  | OneLine <- policy = GaveUp
  | otherwise = NewLine (Margin start (layout policy (Pen start start (folds pen + 1)) continue))
  where
    start = origin + indent
    gap = start - column pen

-- | The document of those that are not empty. The function writes all but the first. It is given the origin of their
-- indents, and the count of folds from before the first.
headed :: (Int -> Int -> [Block] -> Layout) -> [Doc] -> Doc
headed others docs = case [block | Filled block <- docs] of
  [] -> Empty
  Block indent layout : rest -> Filled $ Block indent $ \policy pen continue ->
    layout policy pen (\after -> others (column pen - indent) (folds pen) rest policy after continue)

-- | Documents with the same joint before each but the first.
joined :: Joint -> [Doc] -> Doc
joined joint = headed (\origin _ -> each joint origin)

each :: Joint -> Int -> [Block] -> Layout
each _ _ [] _ pen continue = continue pen
each joint !origin (block : rest) policy pen continue =
  joint origin block policy pen (\after -> each joint origin rest policy after continue)

-- | Documents all in one line, with spaces if asked, or else one below the other.
rowOrColumn :: Bool -> [Doc] -> Doc
rowOrColumn spaced = headed $ \origin before rest policy pen continue ->
  let row = each (beside spaced) origin rest OneLine pen continue
      stack from = each (below True) origin rest policy from continue
  in if null rest || folds pen /= before then stack pen else decide policy pen row stack

-- | Documents with as many in each line as fit, with spaces if asked.
paragraph :: Bool -> [Doc] -> Doc
paragraph spaced = headed flow
  where
    flow _ _ [] _ pen continue = continue pen
    flow !origin before (block : rest) policy pen continue
      | folds pen /= before = wrapped pen
      | otherwise = decide policy pen (beside spaced origin block OneLine pen (onwards before)) wrapped
      where
        onwards count after = flow origin count rest policy after continue
        wrapped from = below True origin (Block indent noted) policy from continue
        Block indent layout = block
        noted _ start _ = layout policy start (onwards (folds start))

-- | Chooses between the output of going on in the line, and what a function writes instead.
decide :: Policy -> Pen -> Output -> (Pen -> Output) -> Output
decide policy pen goingOn instead = case policy of
  OneLine -> goingOn
  Within width ribbon | endsWithin (min (toRoom width) ribbon - (column pen - lineStart pen)) goingOn -> goingOn
  _ -> instead pen {folds = folds pen + 1}
  where toRoom width = if width == maxBound then width else width - lineStart pen

-- | Whether the present line ends within so many columns.
endsWithin :: Int -> Output -> Bool
endsWithin room output = room >= 0 && case output of
  Put width _ rest -> endsWithin (room - width) rest
  GaveUp -> False
  _ -> True
