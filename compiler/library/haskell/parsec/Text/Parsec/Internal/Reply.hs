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
mkPT step = reflected $ \start -> step start >>= \progress -> case progress of
  Consumed rest -> (True,) . outcome <$> rest
  Empty rest -> (False,) . outcome <$> rest
  where
    outcome (Ok result state others) = Success result state others
    outcome (Error failure) = Failure failure

-- | The function that describes a parser.
runParsecT :: Monad m => ParsecT s u m a -> State s u -> m (Consumed (m (Reply s u a)))
runParsecT parser start = attempt parser start nothingTried (pure . Consumed . reply) (pure . Empty . reply)
  where
    reply (Success result state others) = pure (Ok result state (mergeError others (unknownError state)))
    reply (Failure failure) = pure (Error failure)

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
