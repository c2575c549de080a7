-- | Annotated documents, as plain ones with marks.
module Text.PrettyPrint.Internal.Marked where

import Text.PrettyPrint.HughesPJ (Mode, Style (..), TextDetails (..), fullRender, style)
import qualified Text.PrettyPrint.Internal.Layout as Plain

-- | A document with marks, and its annotations before a list.
data Doc a = Doc Plain.Doc ([a] -> [a])

instance Functor Doc where fmap f doc = Doc (marked doc) (map f (annotations doc) ++)

marked :: Doc a -> Plain.Doc
marked (Doc inside _) = inside

annotations :: Doc a -> [a]
annotations (Doc _ notes) = notes []

opening, closing :: Char
opening = '\xfdd0'
closing = '\xfdd1'

mark :: Char -> Plain.Doc
mark = Plain.piece 0 . Chr

plain :: Plain.Doc -> Doc a
plain inside = Doc inside id

changed :: (Plain.Doc -> Plain.Doc) -> Doc a -> Doc a
changed f (Doc inside notes) = Doc (f inside) notes

paired :: (Plain.Doc -> Plain.Doc -> Plain.Doc) -> Doc a -> Doc a -> Doc a
paired f (Doc first earlier) ~(Doc second later) = Doc (f first second) (earlier . later)

listed :: ([Plain.Doc] -> Plain.Doc) -> [Doc a] -> Doc a
listed f docs = Doc (f (map marked docs)) (\rest -> foldr (\(Doc _ notes) -> notes) rest docs)

data Event a = Opening a | Piece TextDetails | Closing a

eventWith :: (a -> r) -> (a -> r) -> (String -> r) -> Event a -> r
eventWith before _ _ (Opening note) = before note
eventWith _ after _ (Closing note) = after note
eventWith _ _ write (Piece details) = write (characters details)

characters :: TextDetails -> String
characters (Chr c) = [c]
characters (Str text) = text
characters (PStr text) = text

-- | The best layout, given the mode, the line length and the ribbons for each line.
events :: Mode -> Int -> Float -> Doc a -> [Event a]
events how width ribbons doc = go [] (annotations doc) (fullRender how width ribbons (:) [] (marked doc))
  where
    go open later (Chr c : rest)
      | c == opening, note : others <- later = Opening note : go (note : open) others rest
      | c == closing, note : outer <- open = Closing note : go outer later rest
    go open later (details : rest) = Piece details : go open later rest
    go _ _ [] = []

usualEvents :: Doc a -> [Event a]
usualEvents = events (mode style) (lineLength style) (ribbonsPerLine style)
