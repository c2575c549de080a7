-- | The operations that text 2 adds, for lazy text.
module Data.Text.Lazy.Internal.Newer where

import Data.List.NonEmpty (NonEmpty, fromList)
import qualified Data.Text as Strict
import Data.Text.Lazy.Internal.Chunks
import Prelude (Bool, Char, Monad (..), Show, pure, (.), (<$>))
import qualified Prelude as List

type LazyText = Text

-- | A value as the Prelude shows it.
show :: Show a => a -> Text
show = pack . List.show

-- | Whether every character is below 128.
isAscii :: Text -> Bool
isAscii = List.all Strict.isAscii . toChunks

-- | 'inits' and 'tails', which are never empty.
initsNE, tailsNE :: Text -> NonEmpty Text
initsNE = fromList . inits
tailsNE = fromList . tails

-- | 'span' by a test with effects, from the start or from the end.
spanM, spanEndM :: Monad m => (Char -> m Bool) -> Text -> m (Text, Text)
spanM passes = go [] . toChunks
  where
    go taken [] = pure (fromChunks (List.reverse taken), empty)
    go taken (chunk : later) = Strict.spanM passes chunk >>= \(front, back) ->
      if Strict.null back
        then go (front : taken) later
        else pure (fromChunks (List.reverse (front : taken)), fromChunks (back : later))
spanEndM passes text = (\(back, front) -> (reverse front, reverse back)) <$> spanM passes (reverse text)
