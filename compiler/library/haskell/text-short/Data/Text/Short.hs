-- | The interface of the text-short package. A 'T.Text' is compact UTF-8 already, so a 'ShortText' is one.
module Data.Text.Short
  ( ShortText, empty, singleton, pack, unpack, append, concat, cons, snoc, replicate, uncons, unsnoc
  , null, length, isAscii, all, any, find, findIndex, isPrefixOf, isSuffixOf, (!?), indexMaybe, indexEndMaybe
  , take, takeEnd, drop, dropEnd, takeWhile, takeWhileEnd, dropWhile, dropWhileEnd, dropAround
  , splitAt, splitAtEnd, span, break, spanEnd, breakEnd, split, stripPrefix, stripSuffix
  , intersperse, intercalate, reverse, filter, foldl, foldl', foldr, foldl1, foldl1', foldr1
  , fromString, toString, fromText, toText, fromByteString, toByteString
  , fromShortByteString, toShortByteString, toBuilder
  ) where

import Control.DeepSeq (NFData)
import Data.ByteString (ByteString)
import Data.ByteString.Builder (Builder)
import Data.ByteString.Short (ShortByteString, fromShort, toShort)
import Data.Coerce (coerce)
import Data.Hashable (Hashable (..))
import qualified Data.String as String
import qualified Data.Text as T
import Data.Text.Encoding (decodeUtf8', encodeUtf8, encodeUtf8Builder)
import Prelude hiding
  ( all, any, break, concat, drop, dropWhile, filter, foldl, foldl', foldl1, foldr, foldr1, length, null
  , replicate, reverse, span, splitAt, take, takeWhile
  )
import Text.Printf (PrintfArg)
import Text.Read (readPrec)

newtype ShortText = ShortText T.Text
  deriving (Eq, Ord, Semigroup, Monoid, String.IsString, NFData, PrintfArg)

instance Show ShortText where
  showsPrec precedence = showsPrec precedence . toText

instance Read ShortText where
  readPrec = pack <$> readPrec

instance Hashable ShortText where
  hashWithSalt salt = hashWithSalt salt . toByteString

fromText :: T.Text -> ShortText
fromText = ShortText

toText :: ShortText -> T.Text
toText = coerce

pack, fromString :: String -> ShortText
pack = coerce T.pack
fromString = pack

unpack, toString :: ShortText -> String
unpack = coerce T.unpack
toString = unpack

-- | 'Nothing' unless the bytes are UTF-8.
fromByteString :: ByteString -> Maybe ShortText
fromByteString = either (const Nothing) (Just . ShortText) . decodeUtf8'

toByteString :: ShortText -> ByteString
toByteString = coerce encodeUtf8

fromShortByteString :: ShortByteString -> Maybe ShortText
fromShortByteString = fromByteString . fromShort

toShortByteString :: ShortText -> ShortByteString
toShortByteString = toShort . toByteString

toBuilder :: ShortText -> Builder
toBuilder = coerce encodeUtf8Builder

empty :: ShortText
empty = mempty

singleton :: Char -> ShortText
singleton = coerce T.singleton

append :: ShortText -> ShortText -> ShortText
append = (<>)

concat :: [ShortText] -> ShortText
concat = mconcat

cons :: Char -> ShortText -> ShortText
cons = coerce T.cons

snoc :: ShortText -> Char -> ShortText
snoc = coerce T.snoc

uncons :: ShortText -> Maybe (Char, ShortText)
uncons = coerce T.uncons

unsnoc :: ShortText -> Maybe (ShortText, Char)
unsnoc = coerce T.unsnoc

null, isAscii :: ShortText -> Bool
null = coerce T.null
isAscii = all (< '\x80')

length :: ShortText -> Int
length = coerce T.length

all, any :: (Char -> Bool) -> ShortText -> Bool
all = coerce T.all
any = coerce T.any

find :: (Char -> Bool) -> ShortText -> Maybe Char
find = coerce T.find

findIndex :: (Char -> Bool) -> ShortText -> Maybe Int
findIndex = coerce T.findIndex

isPrefixOf, isSuffixOf :: ShortText -> ShortText -> Bool
isPrefixOf = coerce T.isPrefixOf
isSuffixOf = coerce T.isSuffixOf

(!?), indexMaybe, indexEndMaybe :: ShortText -> Int -> Maybe Char
(!?) = indexMaybe
indexMaybe text index = if index < 0 then Nothing else fst <$> uncons (drop index text)
indexEndMaybe text index = if index < 0 then Nothing else snd <$> unsnoc (dropEnd index text)

replicate, take, takeEnd, drop, dropEnd :: Int -> ShortText -> ShortText
replicate = coerce T.replicate
take = coerce T.take
takeEnd = coerce T.takeEnd
drop = coerce T.drop
dropEnd = coerce T.dropEnd

takeWhile, takeWhileEnd, dropWhile, dropWhileEnd, dropAround, filter :: (Char -> Bool) -> ShortText -> ShortText
takeWhile = coerce T.takeWhile
takeWhileEnd = coerce T.takeWhileEnd
dropWhile = coerce T.dropWhile
dropWhileEnd = coerce T.dropWhileEnd
dropAround = coerce T.dropAround
filter = coerce T.filter

splitAt, splitAtEnd :: Int -> ShortText -> (ShortText, ShortText)
splitAt = coerce T.splitAt
splitAtEnd count text = (dropEnd count text, takeEnd count text)

span, break, spanEnd, breakEnd :: (Char -> Bool) -> ShortText -> (ShortText, ShortText)
span = coerce T.span
break = coerce T.break
spanEnd isWanted text = (dropWhileEnd isWanted text, takeWhileEnd isWanted text)
breakEnd isEnd = spanEnd (not . isEnd)

split :: (Char -> Bool) -> ShortText -> [ShortText]
split = coerce T.split

stripPrefix, stripSuffix :: ShortText -> ShortText -> Maybe ShortText
stripPrefix = coerce T.stripPrefix
stripSuffix = coerce T.stripSuffix

intersperse :: Char -> ShortText -> ShortText
intersperse = coerce T.intersperse

intercalate :: ShortText -> [ShortText] -> ShortText
intercalate = coerce T.intercalate

reverse :: ShortText -> ShortText
reverse = coerce T.reverse

foldl, foldl' :: (a -> Char -> a) -> a -> ShortText -> a
foldl step start = T.foldl step start . toText
foldl' step start = T.foldl' step start . toText

foldr :: (Char -> a -> a) -> a -> ShortText -> a
foldr step end = T.foldr step end . toText

foldl1, foldl1', foldr1 :: (Char -> Char -> Char) -> ShortText -> Char
foldl1 = coerce T.foldl1
foldl1' = coerce T.foldl1'
foldr1 = coerce T.foldr1
