{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}

-- | The parser monad of Leijen and Meijer ("Parsec: direct style monadic parser combinators").
--
-- Choice goes on to its second parser only if the first consumed nothing, and a failure's message lists everything
-- that was tried at its place. Neither may cost space in a parser that calls itself last. So a parser has two
-- continuations: one for when it has consumed input, and one for when it has not. Only the second holds the pending
-- alternatives and labels, and the first token drops it. What was tried so far at the present place is passed
-- forwards, as an error to merge with, and not kept in a continuation. Combining parsers asks nothing of the inner
-- monad.
module Text.Parsec.Internal.Parser
  ( ParsecT (..), Parsec, State (..), Outcome (..), Stream (..)
  , nothingTried, refuse, reified, reflected, manyAccum, updateParserState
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
newtype ParsecT s u (m :: * -> *) a = ParsecT
  { -- | Runs from a state and what was tried there. Replies to the first function if it moved, else to the second.
    attempt :: forall r. State s u -> ParseError -> (Outcome s u a -> m r) -> (Outcome s u a -> m r) -> m r
  }

-- | A parser without other effects.
type Parsec s u = ParsecT s u Identity

-- | The input that is left, its place, and the user's state.
data State s u = State {stateInput :: s, statePos :: !SourcePos, stateUser :: !u}

-- | The reply of a parser. Even a success carries an error: what else could have come there.
data Outcome s u a = Success a !(State s u) ParseError | Failure ParseError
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

-- | The error that any other wins against when they are merged.
nothingTried :: ParseError
nothingTried = newErrorUnknown (newPos "" minBound minBound)

-- | Fails with the error for the present place.
failAt :: (SourcePos -> ParseError) -> ParsecT s u m a
failAt failure = ParsecT $ \state tried _ stayed -> stayed (Failure (mergeError tried (failure (statePos state))))

-- | Fails with a message.
refuse :: Message -> ParsecT s u m a
refuse message = failAt (newErrorMessage message)

-- | Runs a parser on its own in the inner monad. Gives whether it consumed input, and its reply.
reified :: Monad m => ParsecT s u m a -> State s u -> m (Bool, Outcome s u a)
reified parser start = attempt parser start nothingTried (pure . (True,)) (pure . (False,))

-- | The opposite of 'reified'.
reflected :: Monad m => (State s u -> m (Bool, Outcome s u a)) -> ParsecT s u m a
reflected run = ParsecT $ \start tried moved stayed -> run start >>= \reply -> case reply of
  (True, outcome) -> moved outcome
  (False, Success result state others) -> stayed (Success result state (mergeError tried others))
  (False, Failure failure) -> stayed (Failure (mergeError tried failure))

-- | Folds the results of a parser for as long as it succeeds, from the empty list.
manyAccum :: (a -> [a] -> [a]) -> ParsecT s u m a -> ParsecT s u m [a]
manyAccum add parser = ParsecT $ \start tried moved stayed ->
  let again finish !results state before = attempt parser state before
        (\outcome -> case outcome of
          Success result next _ -> again moved (add result results) next nothingTried
          Failure failure -> moved (Failure failure))
        (\outcome -> case outcome of
          Success {} -> error acceptsEmpty
          Failure others -> finish $! Success results state others)
  in again stayed [] start tried

acceptsEmpty :: String
acceptsEmpty =
  "Text.ParserCombinators.Parsec.Prim.many: combinator 'many' is applied to a parser that accepts an empty string."

-- | Applies a function to the whole state, and gives the result.
updateParserState :: (State s u -> State s u) -> ParsecT s u m (State s u)
updateParserState f = ParsecT $ \old tried _ stayed -> let new = f old in stayed $! Success new new tried

instance Functor (ParsecT s u m) where
  fmap f parser = ParsecT $ \start tried moved stayed ->
    attempt parser start tried (\outcome -> moved $! fmap f outcome) (\outcome -> stayed $! fmap f outcome)

instance Applicative (ParsecT s u m) where
  pure result = ParsecT $ \state tried _ stayed -> stayed $! Success result state tried
  function <*> argument = function >>= (<$> argument)
  first *> second = first >>= const second
  first <* second = first >>= (<$ second)

instance Monad (ParsecT s u m) where
  parser >>= next = ParsecT $ \start tried moved stayed ->
    let proceed unmoved outcome = case outcome of
          Success result state others -> attempt (next result) state others moved unmoved
          Failure failure -> unmoved (Failure failure)
    in attempt parser start tried (proceed moved) (proceed stayed)

instance MonadFail (ParsecT s u m) where
  fail = refuse . Message

instance Alternative (ParsecT s u m) where
  empty = failAt newErrorUnknown
  first <|> second = ParsecT $ \start tried moved stayed -> attempt first start tried moved $ \outcome ->
    case outcome of
      Failure failure -> attempt second start failure moved stayed
      _ -> stayed outcome

instance MonadPlus (ParsecT s u m)

instance Semigroup a => Semigroup (ParsecT s u m a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (ParsecT s u m a) where
  mempty = pure mempty

instance MonadTrans (ParsecT s u) where
  lift action = ParsecT $ \state tried _ stayed -> action >>= \result -> stayed $! Success result state tried

instance MonadIO m => MonadIO (ParsecT s u m) where
  liftIO = lift . liftIO

instance MonadState t m => MonadState t (ParsecT s u m) where
  state = lift . Class.state

instance MonadReader r m => MonadReader r (ParsecT s u m) where
  ask = lift ask
  local f parser = reflected (local f . reified parser)

instance MonadError e m => MonadError e (ParsecT s u m) where
  throwError = lift . throwError
  catchError parser handler =
    reflected (\start -> reified parser start `catchError` \failure -> reified (handler failure) start)

instance MonadCont m => MonadCont (ParsecT s u m) where
  callCC body = reflected $ \start -> callCC $ \escape ->
    reified (body (\result -> reflected (\state -> escape (False, Success result state nothingTried)))) start
