{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}

-- | The parser monad of Leijen and Meijer ("Parsec: direct style monadic parser combinators").
--
-- A reply says whether input was consumed, and choice goes on to its second parser only if none was.
-- Even a success carries an error: what else could have come there, for the message of a later failure.
-- A parser hands its reply to a continuation, so that combining parsers asks nothing of the inner monad.
module Text.Parsec.Internal.Parser
  ( ParsecT (..), Parsec, State (..), Outcome (..), Stream (..)
  , succeed, refuse, amend, manyAccum, updateParserState
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Cont.Class
import Control.Monad.Error.Class
import Control.Monad.Reader.Class
import Control.Monad.State.Class (MonadState)
import qualified Control.Monad.State.Class as Class
import Control.Monad.Trans
import qualified Data.ByteString.Char8 as Bytes
import qualified Data.ByteString.Lazy.Char8 as LazyBytes
import Data.Functor.Identity
import qualified Data.List as List
import qualified Data.Text as Text
import qualified Data.Text.Lazy as LazyText
import Text.Parsec.Error
import Text.Parsec.Pos

-- | A parser of an @a@ from a stream @s@, with a state @u@ of the user's, over a monad @m@.
newtype ParsecT s u m a = ParsecT {attempt :: forall r. State s u -> (Outcome s u a -> m r) -> m r}

-- | A parser without other effects.
type Parsec s u = ParsecT s u Identity

-- | The input that is left, its place, and the user's state.
data State s u = State {stateInput :: s, statePos :: !SourcePos, stateUser :: !u}

-- | The reply of a parser. The first field says whether it consumed input.
data Outcome s u a = Success !Bool a !(State s u) ParseError | Failure !Bool ParseError
  deriving (Functor)

-- | Inputs of type @s@, from which tokens of type @t@ are taken in the monad @m@.
class Monad m => Stream s m t | s -> t where
  -- | The first token and the rest.
  uncons :: s -> m (Maybe (t, s))

instance Monad m => Stream [t] m t where uncons input = pure $! List.uncons input
instance Monad m => Stream Bytes.ByteString m Char where uncons input = pure $! Bytes.uncons input
instance Monad m => Stream LazyBytes.ByteString m Char where uncons input = pure $! LazyBytes.uncons input
instance Monad m => Stream Text.Text m Char where uncons input = pure $! Text.uncons input
instance Monad m => Stream LazyText.Text m Char where uncons input = pure $! LazyText.uncons input

-- | A success after which nothing else could have come.
succeed :: Bool -> a -> State s u -> Outcome s u a
succeed consumed result state = Success consumed result state (newErrorUnknown (statePos state))

-- | Fails with a message.
refuse :: Message -> ParsecT s u m a
refuse message = ParsecT $ \state reply -> reply (Failure False (newErrorMessage message (statePos state)))

-- | Changes the reply of a parser, knowing the state that it started from.
amend :: ParsecT s u m a -> (State s u -> Outcome s u a -> Outcome s u b) -> ParsecT s u m b
{-# INLINE amend #-}
amend parser change = ParsecT $ \start reply -> attempt parser start (\outcome -> reply $! change start outcome)

-- | A reply as it stands after earlier steps, which may have consumed input and could have gone on otherwise.
after :: Bool -> ParseError -> Outcome s u a -> Outcome s u a
after consumed earlier outcome = case outcome of
  Success False result state others -> Success consumed result state (mergeError earlier others)
  Failure False failure -> Failure consumed (mergeError earlier failure)
  _ -> outcome

-- | Folds the results of a parser for as long as it succeeds, from the empty list.
manyAccum :: (a -> [a] -> [a]) -> ParsecT s u m a -> ParsecT s u m [a]
manyAccum add parser = ParsecT $ \start reply ->
  let again consumed !results state = attempt parser state $ \outcome -> case outcome of
        Success True result next _ -> again True (add result results) next
        Success {} -> error $
          "Text.ParserCombinators.Parsec.Prim.many: combinator 'many' is applied to a parser that accepts an empty string."
        Failure True failure -> reply (Failure True failure)
        Failure False others -> reply $! Success consumed results state others
  in again False [] start

-- | Applies a function to the whole state, and gives the result.
updateParserState :: (State s u -> State s u) -> ParsecT s u m (State s u)
updateParserState f = ParsecT $ \old reply -> let new = f old in reply $! succeed False new new

instance Functor (ParsecT s u m) where
  fmap f parser = amend parser (const (fmap f))

instance Applicative (ParsecT s u m) where
  pure result = ParsecT $ \state reply -> reply $! succeed False result state
  function <*> argument = function >>= (<$> argument)
  first *> second = first >>= const second
  first <* second = first >>= (<$ second)

instance Monad (ParsecT s u m) where
  parser >>= next = ParsecT $ \start reply -> attempt parser start $ \outcome -> case outcome of
    Success consumed result state others -> attempt (next result) state (\later -> reply $! after consumed others later)
    Failure consumed failure -> reply (Failure consumed failure)

instance MonadFail (ParsecT s u m) where
  fail = refuse . Message

instance Alternative (ParsecT s u m) where
  empty = ParsecT $ \state reply -> reply (Failure False (newErrorUnknown (statePos state)))
  first <|> second = ParsecT $ \start reply -> attempt first start $ \outcome -> case outcome of
    Failure False failure -> attempt second start (\later -> reply $! after False failure later)
    _ -> reply outcome

instance MonadPlus (ParsecT s u m)

instance Semigroup a => Semigroup (ParsecT s u m a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (ParsecT s u m a) where
  mempty = pure mempty

instance MonadTrans (ParsecT s u) where
  lift action = ParsecT $ \state reply -> action >>= \result -> reply $! succeed False result state

instance MonadIO m => MonadIO (ParsecT s u m) where
  liftIO = lift . liftIO

instance MonadState t m => MonadState t (ParsecT s u m) where
  state = lift . Class.state

instance MonadReader r m => MonadReader r (ParsecT s u m) where
  ask = lift ask
  local f parser = ParsecT $ \start reply -> local f (attempt parser start pure) >>= reply

instance MonadError e m => MonadError e (ParsecT s u m) where
  throwError = lift . throwError
  catchError parser handler = ParsecT $ \start reply ->
    (attempt parser start pure `catchError` \failure -> attempt (handler failure) start pure) >>= reply

instance MonadCont m => MonadCont (ParsecT s u m) where
  callCC body = ParsecT $ \start reply -> reply =<< callCC (\escape ->
    attempt (body (\result -> ParsecT (\state rest -> escape (succeed False result state) >>= rest))) start pure)
