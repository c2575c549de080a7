-- | Running parsers, and the primitives from which all others are made.
module Text.Parsec.Prim
  ( ParsecT, Parsec, Stream (..), State (..), runParserT, runParser, runPT, runP, parse, parseTest
  , (<|>), (<?>), label, labels, try, lookAhead, unexpected, parserZero, parserFail, parserPlus
  , token, tokenPrim, tokenPrimEx, tokens, many, skipMany, manyAccum
  , getInput, setInput, getPosition, setPosition, getState, putState, setState, modifyState, updateState
  , getParserState, setParserState, updateParserState
  , Consumed (..), Reply (..), mkPT, runParsecT, mergeErrorReply, unknownError, sysUnExpectError
  , parsecMap, parserReturn, parserBind
  ) where

import Control.Monad
import Data.Functor.Identity
import Text.Parsec.Error
import Text.Parsec.Internal.Parser
import Text.Parsec.Internal.Reply
import Text.Parsec.Pos

infix 0 <?>
infixr 1 <|>

-- | Runs a parser on a named input, from a state of the user's.
runParserT, runPT :: Stream s m t => ParsecT s u m a -> u -> SourceName -> s -> m (Either ParseError a)
runParserT parser user name input = attempt parser (State input (initialPos name) user) nothingTried finish finish
  where
    finish (Success result _ _) = pure (Right result)
    finish (Failure failure) = pure (Left failure)
runPT = runParserT

-- | 'runParserT' without other effects.
runParser, runP :: Stream s Identity t => Parsec s u a -> u -> SourceName -> s -> Either ParseError a
runParser parser user name input = runIdentity (runParserT parser user name input)
runP = runParser

-- | 'runParser' without a state.
parse :: Stream s Identity t => Parsec s () a -> SourceName -> s -> Either ParseError a
parse parser = runParser parser ()

-- | Prints the result or the error of a parser.
parseTest :: (Stream s Identity t, Show a) => Parsec s () a -> s -> IO ()
parseTest parser = either (putStrLn . ("parse error at " ++) . show) print . parse parser ""

-- | The first parser, or the second if the first fails without consuming input.
(<|>), parserPlus :: ParsecT s u m a -> ParsecT s u m a -> ParsecT s u m a
(<|>) = mplus
parserPlus = mplus

-- | 'fmap' for parsers.
parsecMap :: (a -> b) -> ParsecT s u m a -> ParsecT s u m b
parsecMap = fmap

-- | 'pure' for parsers.
parserReturn :: a -> ParsecT s u m a
parserReturn = pure

-- | '>>=' for parsers.
parserBind :: ParsecT s u m a -> (a -> ParsecT s u m b) -> ParsecT s u m b
parserBind = (>>=)

-- | Fails without a message.
parserZero :: ParsecT s u m a
parserZero = mzero

-- | Fails with a message, or with a description of what was found.
parserFail, unexpected :: String -> ParsecT s u m a
parserFail = refuse . Message
unexpected = refuse . UnExpect

-- | Names what a parser expects, for when it consumes nothing.
(<?>), label :: ParsecT s u m a -> String -> ParsecT s u m a
parser <?> name = labels parser [name]
label = (<?>)

-- | 'label' with several names.
labels :: ParsecT s u m a -> [String] -> ParsecT s u m a
labels parser names = ParsecT $ \start tried moved stayed -> attempt parser start nothingTried moved $ \outcome ->
  stayed $! case outcome of
    Success result state others ->
      Success result state (mergeError tried (if errorIsUnknown others then others else named others))
    Failure failure -> Failure (mergeError tried (named failure))
  where
    named failure = case names of
      [] -> setErrorMessage (Expect "") failure
      first : rest -> foldr (addErrorMessage . Expect) (setErrorMessage (Expect first) failure) rest

-- | Consumes nothing if the parser fails (try), or if it succeeds (lookAhead).
try, lookAhead :: ParsecT s u m a -> ParsecT s u m a
try parser = ParsecT $ \start tried moved stayed ->
  let afterMoving (Failure failure) = stayed (Failure (mergeError tried failure))
      afterMoving success = moved success
  in attempt parser start tried afterMoving stayed
lookAhead parser = ParsecT $ \start tried moved stayed ->
  let rewind _ (Success result _ _) = stayed (Success result start tried)
      rewind reply failure = reply failure
  in attempt parser start tried (rewind moved) (rewind stayed)

-- | One token that passes a test, given how to show a token and how to find its place.
token :: Stream s Identity t => (t -> String) -> (t -> SourcePos) -> (t -> Maybe a) -> Parsec s u a
token describe placeOf = tokenPrim describe (\_ this rest -> placeOf (maybe this fst (runIdentity (uncons rest))))

-- | One token that passes a test, given how to show a token and how to find the place after it.
tokenPrim :: Stream s m t => (t -> String) -> (SourcePos -> t -> s -> SourcePos) -> (t -> Maybe a) -> ParsecT s u m a
{-# INLINE tokenPrim #-}
tokenPrim describe advance test = tokenPrimEx describe advance Nothing test

-- | 'tokenPrim' that may also change the user's state.
tokenPrimEx
  :: Stream s m t
  => (t -> String) -> (SourcePos -> t -> s -> SourcePos) -> Maybe (SourcePos -> t -> s -> u -> u) -> (t -> Maybe a)
  -> ParsecT s u m a
{-# INLINE tokenPrimEx #-}
tokenPrimEx describe advance update test = ParsecT $ \(State input place user) tried moved stayed ->
  let refused found = stayed (Failure (mergeError tried (newErrorMessage (SysUnExpect found) place)))
  in uncons input >>= \next -> case next of
    Nothing -> refused ""
    Just (this, rest) -> case test this of
      Just result ->
        let state = State rest (advance place this rest) (maybe user (\f -> f place this rest user) update)
        in moved $! Success result state nothingTried
      Nothing -> refused (describe this)

-- | These very tokens, given how to show them and how to find the place after them.
tokens :: (Stream s m t, Eq t) => ([t] -> String) -> (SourcePos -> [t] -> SourcePos) -> [t] -> ParsecT s u m [t]
tokens describe advance wanted = ParsecT $ \(State input place user) tried moved stayed ->
  let match reply before [] rest = reply $! Success wanted (State rest (advance place wanted) user) before
      match reply before (expected : later) remaining = uncons remaining >>= \next -> case next of
        Just (this, rest) | this == expected -> match moved nothingTried later rest
        _ -> reply (Failure (mergeError before (mismatch (maybe "" (describe . pure . fst) next))))
      mismatch found = setErrorMessage (Expect (describe wanted)) (newErrorMessage (SysUnExpect found) place)
  in match stayed tried wanted input

-- | The results of a parser, for as long as it succeeds.
many :: ParsecT s u m a -> ParsecT s u m [a]
many = fmap reverse . manyAccum (:)

-- | 'many' without the results.
skipMany :: ParsecT s u m a -> ParsecT s u m ()
skipMany = void . manyAccum (\_ _ -> [])

-- | The input that is left.
getInput :: Monad m => ParsecT s u m s
getInput = stateInput <$> getParserState

-- | Replaces the input that is left.
setInput :: Monad m => s -> ParsecT s u m ()
setInput input = void (updateParserState (\state -> state {stateInput = input}))

-- | The present place.
getPosition :: Monad m => ParsecT s u m SourcePos
getPosition = statePos <$> getParserState

-- | Replaces the present place.
setPosition :: Monad m => SourcePos -> ParsecT s u m ()
setPosition place = void (updateParserState (\state -> state {statePos = place}))

-- | The user's state.
getState :: Monad m => ParsecT s u m u
getState = stateUser <$> getParserState

-- | Replaces the user's state.
putState, setState :: Monad m => u -> ParsecT s u m ()
putState = modifyState . const
setState = putState

-- | Applies a function to the user's state.
modifyState, updateState :: Monad m => (u -> u) -> ParsecT s u m ()
modifyState f = void (updateParserState (\state -> state {stateUser = f (stateUser state)}))
updateState = modifyState

-- | The whole state.
getParserState :: Monad m => ParsecT s u m (State s u)
getParserState = updateParserState id

-- | Replaces the whole state, and gives it.
setParserState :: Monad m => State s u -> ParsecT s u m (State s u)
setParserState = updateParserState . const
