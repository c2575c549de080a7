-- | Parsers as functions from states to replies, for programs that make their own primitives.
module Text.Parsec.Internal.Reply where

import Text.Parsec.Error
import Text.Parsec.Internal.Parser
import Text.Parsec.Pos

-- | Whether a parser consumed input.
data Consumed a = Consumed a | Empty !a
  deriving (Functor)

-- | A result with the state after it and what else could have come, or a failure.
data Reply s u a = Ok a !(State s u) ParseError | Error ParseError
  deriving (Functor)

-- | The parser that a function describes.
mkPT :: Monad m => (State s u -> m (Consumed (m (Reply s u a)))) -> ParsecT s u m a
mkPT step = ParsecT $ \start reply -> step start >>= \progress -> case progress of
  Consumed rest -> rest >>= reply . outcome True
  Empty rest -> rest >>= reply . outcome False
  where
    outcome consumed (Ok result state others) = Success consumed result state others
    outcome consumed (Error failure) = Failure consumed failure

-- | The function that describes a parser.
runParsecT :: Monad m => ParsecT s u m a -> State s u -> m (Consumed (m (Reply s u a)))
runParsecT parser start = attempt parser start $ \outcome -> pure $ case outcome of
  Success consumed result state others -> progress consumed (pure (Ok result state others))
  Failure consumed failure -> progress consumed (pure (Error failure))
  where progress consumed = if consumed then Consumed else Empty

-- | Adds an earlier error to that of a reply.
mergeErrorReply :: ParseError -> Reply s u a -> Reply s u a
mergeErrorReply earlier (Ok result state others) = Ok result state (mergeError earlier others)
mergeErrorReply earlier (Error failure) = Error (mergeError earlier failure)

-- | The error without a message, at the place of a state.
unknownError :: State s u -> ParseError
unknownError = newErrorUnknown . statePos

-- | The failure at a token that was refused.
sysUnExpectError :: String -> SourcePos -> Reply s u a
sysUnExpectError found = Error . newErrorMessage (SysUnExpect found)
