-- | Slices of byte arrays, and the operations that do not look at single bytes.
module Data.ByteString.Internal.Slice where

import Base.Bytes (resize)
import qualified Base.IsList as Listed
import Base.Primitive
import Base.Types (Bytes)
import Control.DeepSeq
import Data.Foldable (foldlM, for_)
import qualified Data.List as List
import Data.Semigroup (Semigroup (..))
import Data.String
import Data.Word (Word8)
import Prelude hiding (concat, drop, length, null, splitAt, take)

-- | A sequence of bytes: those of an array that is never written to again, from one offset up to another.
data ByteString = Slice !Bytes !Int !Int

instance Eq ByteString where
  first == second = length first == length second && comparePrefix (length first) first second == 0

instance Ord ByteString where
  compare first second =
    compare (comparePrefix (min (length first) (length second)) first second) 0
      <> compare (length first) (length second)

instance Show ByteString where
  showsPrec precedence (Slice bytes start end) =
    showsPrec precedence [intToChar (bytesIndex8 bytes at) | at <- [start .. end - 1]]

instance Read ByteString where
  readsPrec precedence input = [(fromString string, rest) | (string, rest) <- readsPrec precedence input]

instance IsString ByteString where
  fromString = generateWith 1 (\buffer at c -> writeByte buffer at (charToInt c)) 16 List.uncons

instance Listed.IsList ByteString where
  type Item ByteString = Word8
  fromList = generateWith 1 (\buffer at byte -> writeByte buffer at (fromIntegral byte)) 16 List.uncons
  toList (Slice bytes start end) = [fromIntegral (bytesIndex8 bytes at) | at <- [start .. end - 1]]

instance Semigroup ByteString where
  (<>) = append
  stimes count string
    | count < 0 = error "stimes: positive multiplier expected"
    | otherwise = repeated (fromIntegral count) string

instance Monoid ByteString where
  mempty = empty
  mconcat = concat

instance NFData ByteString where
  rnf = rwhnf

-- * For the implementation

-- | All of an array.
fromBytes :: Bytes -> ByteString
fromBytes bytes = Slice bytes 0 (bytesLength bytes)

-- | Stores a byte, and gives the next offset.
writeByte :: Bytes -> Int -> Int -> IO Int
writeByte buffer at byte = bytesWrite8 buffer at byte >> (pure $! at + 1)

-- | Stores a string, and gives the next offset.
writeSlice :: Bytes -> Int -> ByteString -> IO Int
writeSlice buffer at (Slice bytes start end) =
  bytesCopy bytes start buffer at (end - start) >> (pure $! at + end - start)

-- | Unfolds a string, given the most bytes that an element takes, how to store one, and a guess at the size.
generateWith :: Int -> (Bytes -> Int -> e -> IO Int) -> Int -> (seed -> Maybe (e, seed)) -> seed -> ByteString
{-# INLINE generateWith #-}
generateWith widest write guess step start =
  unsafePerformIO (bytesNew (guess + widest - 1) >>= \buffer -> go buffer 0 start)
  where
    go !buffer !used seed = case step seed of
      Nothing -> pure $! Slice buffer 0 used
      Just (element, next) -> do
        roomy <- if used + widest > bytesLength buffer then resize (2 * used + widest) used buffer else pure buffer
        filled <- write roomy used element
        go roomy filled next

-- | So many copies of a string, joined.
repeated :: Int -> ByteString -> ByteString
repeated count string
  | count <= 0 || null string = empty
  | count > maxBound `quot` length string = error "Data.ByteString.concat: size overflow"
  | otherwise = unsafePerformIO $ do
      let total = count * length string
      buffer <- bytesNew total
      let double filled
            | filled == total = pure (fromBytes buffer)
            | otherwise = writeSlice buffer filled (Slice buffer 0 (min filled (total - filled))) >>= double
      writeSlice buffer 0 string >>= double

-- | Joins strings, with a byte after each.
terminated :: Int -> [ByteString] -> ByteString
terminated byte strings = unsafePerformIO $ do
  buffer <- bytesNew (sum (map ((+ 1) . length) strings))
  let writeBoth at string = writeSlice buffer at string >>= \end -> writeByte buffer end byte
  Slice buffer 0 <$> foldlM writeBoth 0 strings

-- | Compares so many bytes at the starts of two strings: -1, 0 or 1.
comparePrefix :: Int -> ByteString -> ByteString -> Int
comparePrefix count (Slice first from _) (Slice second start _) = bytesCompare first from second start count

-- | The position of the first occurrence of a string that is not empty, or -1.
search :: ByteString -> ByteString -> Int
search needle@(Slice wanted first _) (Slice bytes start end) = from start
  where
    limit = end - length needle + 1
    from at
      | at >= limit || candidate < 0 = -1
      | bytesCompare wanted first bytes candidate (length needle) == 0 = candidate - start
      | otherwise = from (candidate + 1)
      where candidate = bytesFind bytes at limit (bytesIndex8 wanted first)

-- * For users

-- | The string of no bytes.
empty :: ByteString
{-# NOINLINE empty #-}
empty = fromBytes (unsafePerformIO (bytesNew 0))

-- | Whether the string is empty.
null :: ByteString -> Bool
null (Slice _ start end) = start == end

-- | The number of bytes, in constant time.
length :: ByteString -> Int
length (Slice _ start end) = end - start

-- | Joins two strings.
append :: ByteString -> ByteString -> ByteString
append first second
  | null first = second
  | null second = first
  | otherwise = unsafePerformIO $ do
      buffer <- bytesNew (length first + length second)
      middle <- writeSlice buffer 0 first
      Slice buffer 0 <$> writeSlice buffer middle second

-- | Joins strings.
concat :: [ByteString] -> ByteString
concat [string] = string
concat strings = unsafePerformIO $ do
  buffer <- bytesNew (sum (map length strings))
  Slice buffer 0 <$> foldlM (writeSlice buffer) 0 strings

-- | Joins strings, with another between each two.
intercalate :: ByteString -> [ByteString] -> ByteString
intercalate separator = concat . List.intersperse separator

-- | An equal string that does not keep a larger one alive.
copy :: ByteString -> ByteString
copy (Slice bytes start end) = fromBytes (bytesSlice bytes start (end - start))

-- | The first so many bytes, and all but those, in constant time.
take, drop :: Int -> ByteString -> ByteString
take count (Slice bytes start end) = Slice bytes start (start + max 0 (min count (end - start)))
drop count (Slice bytes start end) = Slice bytes (start + max 0 (min count (end - start))) end

-- | Both 'take' and 'drop'.
splitAt :: Int -> ByteString -> (ByteString, ByteString)
splitAt count string = let { !before = take count string; !after = drop count string } in (before, after)

-- | All the prefixes, shortest first, and all the suffixes, longest first.
inits, tails :: ByteString -> [ByteString]
inits string = [take count string | count <- [0 .. length string]]
tails string = [drop count string | count <- [0 .. length string]]

-- | Whether the first string occurs at the start of the second, at its end, or anywhere in it.
isPrefixOf, isSuffixOf, isInfixOf :: ByteString -> ByteString -> Bool
isPrefixOf prefix string = length prefix <= length string && comparePrefix (length prefix) prefix string == 0
isSuffixOf suffix string = suffix == drop (length string - length suffix) string
isInfixOf needle string = null needle || search needle string >= 0

-- | The second string without the first at its start or at its end, if it is there.
stripPrefix, stripSuffix :: ByteString -> ByteString -> Maybe ByteString
stripPrefix prefix string = if prefix `isPrefixOf` string then Just $! drop (length prefix) string else Nothing
stripSuffix suffix string =
  if suffix `isSuffixOf` string then Just $! take (length string - length suffix) string else Nothing

-- | What comes before the first occurrence of a string, and the rest.
breakSubstring :: ByteString -> ByteString -> (ByteString, ByteString)
breakSubstring needle string
  | null needle = (empty, string)
  | otherwise = let found = search needle string in if found < 0 then (string, empty) else splitAt found string

-- | The bytes in ascending order.
sort :: ByteString -> ByteString
sort (Slice bytes start end)
  | end - start < 32 = fromString (List.sort [intToChar (bytesIndex8 bytes at) | at <- [start .. end - 1]])
  | otherwise = unsafePerformIO $ do
      tallies <- bytesNew (8 * 256)
      for_ [start .. end - 1] $ \at ->
        let byte = bytesIndex8 bytes at in bytesRead64 tallies byte >>= bytesWrite64 tallies byte . (+ 1)
      sorted <- bytesNew (end - start)
      let writeRun from byte = do
            copies <- bytesRead64 tallies byte
            for_ [from .. from + copies - 1] (\at -> bytesWrite8 sorted at byte)
            pure $! from + copies
      Slice sorted 0 <$> foldlM writeRun 0 [0 .. 255]
