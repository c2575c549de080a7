-- | "Text.Parsec.Error", by its older name.
module Text.ParserCombinators.Parsec.Error (module Text.Parsec.Error, messageCompare, messageEq) where

import Text.Parsec.Error

-- | The order and the equality of messages, which look only at their kinds.
messageCompare :: Message -> Message -> Ordering
messageCompare = compare

messageEq :: Message -> Message -> Bool
messageEq = (==)
