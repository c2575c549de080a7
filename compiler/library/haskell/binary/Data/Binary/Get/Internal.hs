-- | The decoding monad.
--
-- A decoder is given the number of bytes consumed, the bytes at hand, and how to go on. It asks for more input by
-- returning 'Partial', so it keeps nothing that it has consumed. To look ahead or to try an alternative, it runs the
-- inner decoder apart, and notes the chunks that it passes on to it.
module Data.Binary.Get.Internal
  ( Get, ByteOffset, Decoder (..), runGetIncremental
  , readN, readNWith, ensureN, get, put, withInputChunks, Consume, failOnEOF
  , getByteString, getBytes, bytesRead, remaining, isEmpty, isolate, label, lookAhead, lookAheadE, lookAheadM
  ) where

import Control.Applicative
import Control.Monad
import Data.ByteString (ByteString)
import qualified Data.ByteString as Bytes
import Data.ByteString.Internal.Slice (ByteString (..))
import Data.ByteString.Unsafe (unsafeUseAsCString)
import Data.Either (isRight)
import Data.Int (Int64)
import Data.Maybe (isJust)
import Foreign.Ptr
import System.IO.Unsafe (unsafePerformIO)

-- | A number of bytes from the start of the input.
type ByteOffset = Int64

-- | A decoding in progress. One that has ended has the input that it did not consume, and how much it did.
data Decoder a
  = Fail !ByteString !ByteOffset String
  | Partial (Maybe ByteString -> Decoder a)
  | Done !ByteString !ByteOffset a
  deriving Functor

-- | A decoder of values of type @a@.
newtype Get a = Get { runAt :: forall r. Int -> ByteString -> (Int -> ByteString -> a -> Decoder r) -> Decoder r }

instance Functor Get where
  {-# INLINE fmap #-}
  fmap f decoder = decoder >>= pure . f

instance Applicative Get where
  {-# INLINE pure #-}
  pure value = Get (\at input next -> next at input value)
  {-# INLINE (<*>) #-}
  (<*>) = ap

instance Monad Get where
  {-# INLINE (>>=) #-}
  first >>= f = Get (\at input next -> runAt first at input (\after rest value -> runAt (f value) after rest next))

instance MonadFail Get where
  fail message = Get (\at input _ -> Fail input (fromIntegral at) message)

instance Alternative Get where
  empty = fail "Data.Binary.Get(Alternative).empty"
  first <|> second = apart first (\undo -> either (const (undo >> second)) pure)

instance MonadPlus Get

-- | Starts a decoder that has no input yet. Once it is told that the input has ended, it asks for no more.
runGetIncremental :: Get a -> Decoder a
runGetIncremental = remembering . start 0 Bytes.empty
  where
    remembering (Partial resume) = Partial (maybe (starved (resume Nothing)) (remembering . resume . Just))
    remembering ended = ended

start :: Int -> ByteString -> Get a -> Decoder a
start at input decoder = runAt decoder at input (\after rest -> Done rest (fromIntegral after))

starved :: Decoder a -> Decoder a
starved (Partial resume) = starved (resume Nothing)
starved ended = ended

-- | Runs a decoder, and goes on from where it has stopped with an action that goes back, and with its outcome.
apart :: Get a -> (Get () -> Either String a -> Get b) -> Get b
apart decoder continue = Get $ \at input next ->
  let undo seen = Get (\_ _ resume -> resume at (Bytes.concat (reverse seen)) ())
      follow seen state = case state of
        Partial resume -> Partial (\more -> follow (maybe seen (: seen) more) (resume more))
        Fail rest after message -> runAt (continue (undo seen) (Left message)) (fromIntegral after) rest next
        Done rest after value -> runAt (continue (undo seen) (Right value)) (fromIntegral after) rest next
  in follow [input] (start at input decoder)

-- | Runs a decoder without consuming anything, or consuming only if it gives 'Just' or 'Right'.
lookAhead :: Get a -> Get a
lookAhead = consumingIf (const False)

lookAheadM :: Get (Maybe a) -> Get (Maybe a)
lookAheadM = consumingIf isJust

lookAheadE :: Get (Either a b) -> Get (Either a b)
lookAheadE = consumingIf isRight

consumingIf :: (a -> Bool) -> Get a -> Get a
consumingIf keeps decoder = apart decoder (\undo -> either fail (\value -> value <$ unless (keeps value) undo))

-- | Adds a line to the message of a failure.
label :: String -> Get a -> Get a
label name decoder = Get $ \at input next ->
  let follow (Partial resume) = Partial (follow . resume)
      follow (Fail rest after message) = Fail rest after (message ++ "\n" ++ name)
      follow (Done rest after value) = next (fromIntegral after) rest value
  in follow (start at input decoder)

-- | Runs a decoder on just so many bytes, all of which it must consume. Its 'bytesRead' starts at 0.
isolate :: Int -> Get a -> Get a
isolate size decoder
  | size < 0 = fail "isolate: negative size"
  | otherwise = follow size (start 0 Bytes.empty decoder)
  where
    follow 0 (Partial resume) = follow 0 (resume Nothing)
    follow left (Partial resume) = isEmpty >>= \hasEnded -> if hasEnded then follow left (resume Nothing) else do
      piece <- get >>= getByteString . min left . Bytes.length
      follow (left - Bytes.length piece) (resume (Just piece))
    follow _ (Fail rest _ message) = unread rest >> fail message
    follow _ (Done rest consumed value)
      | consumed == fromIntegral size = pure value
      | otherwise = unread rest >> fail (shortfall consumed)
    unread rest = get >>= put . (rest <>)
    shortfall consumed = "isolate: the decoder consumed " ++ show consumed
      ++ " bytes which is less than the expected " ++ show size ++ " bytes"

-- | The bytes at hand.
get :: Get ByteString
get = Get (\at input next -> next at input input)

-- | Replaces the bytes at hand. What they are fewer by counts as consumed.
put :: ByteString -> Get ()
put rest = Get (\at input next -> (next $! at + Bytes.length input - Bytes.length rest) rest ())

-- | Adds input to the bytes at hand until there are so many, and says whether there are.
gather :: Int -> Get Bool
{-# NOINLINE gather #-}
gather wanted = Get $ \at input next ->
  let go pieces size
        | size >= wanted = stop True pieces
        | otherwise = Partial (maybe (stop False pieces) (\more -> go (more : pieces) (size + Bytes.length more)))
      stop isEnough pieces = next at (Bytes.concat (reverse (filter (not . Bytes.null) pieces))) isEnough
  in go [input] (Bytes.length input)

-- | Fails unless there are so many more bytes.
ensureN :: Int -> Get ()
{-# NOINLINE ensureN #-}
ensureN count = gather count >>= \isEnough -> unless isEnough (fail "not enough bytes")

-- | Consumes so many bytes, and gives what a function makes of a string that starts with them.
readN :: Int -> (ByteString -> a) -> Get a
{-# INLINE readN #-}
readN count f = Get $ \at input next ->
  let consume enough@(Slice bytes from end) =
        let { !value = f enough; !after = at + count; !rest = Slice bytes (from + count) end } in next after rest value
  in if Bytes.length input >= count then consume input else runAt (ensureN count) at input (\_ more _ -> consume more)

readNWith :: Int -> (Ptr a -> IO a) -> Get a
readNWith count f = readN count (\string -> unsafePerformIO (unsafeUseAsCString string (f . castPtr)))

-- | The next so many bytes.
getByteString, getBytes :: Int -> Get ByteString
getByteString count = if count > 0 then readN count (Bytes.take count) else pure Bytes.empty
getBytes = getByteString

-- | Looks at a chunk, and either wants it all and more, or splits it into what it takes and what it leaves.
type Consume s = s -> ByteString -> Either s (ByteString, ByteString)

-- | Consumes chunks, and passes them to the first function, or to the second if the input ends too early.
withInputChunks :: s -> Consume s -> ([ByteString] -> b) -> ([ByteString] -> Get b) -> Get b
withInputChunks initial consume finish ended = go initial []
  where
    go state taken = get >>= \input -> case consume state input of
      Right (final, rest) -> finish (reverse (final : taken)) <$ put rest
      Left next -> put Bytes.empty >> isEmpty >>= \hasEnded ->
        if hasEnded then ended (reverse (input : taken)) else go next (input : taken)

-- | Puts chunks back, and fails for lack of input.
failOnEOF :: [ByteString] -> Get a
failOnEOF taken = put (Bytes.concat taken) >> fail "not enough bytes"

-- | The number of bytes that have been consumed, and that are left.
bytesRead, remaining :: Get Int64
bytesRead = Get (\at input next -> next at input (fromIntegral at))
remaining = gather maxBound >> fromIntegral . Bytes.length <$> get

-- | Whether all the input has been consumed.
isEmpty :: Get Bool
isEmpty = not <$> gather 1
