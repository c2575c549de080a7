-- | Strings in memory: in UTF-8, with a byte to a character (@CA@), or with four (@CW@). One without @Len@ ends at a
-- zero.
module Foreign.C.String where

import Base.OsString
import Base.Pointer
import Base.Primitive (bytesLength)
import Data.Char (chr, ord)
import Foreign.C.Types
import Foreign.Marshal.Alloc
import Foreign.Marshal.Array
import Foreign.Ptr

type CString = Ptr CChar
type CStringLen = (Ptr CChar, Int)
type CWString = Ptr CWchar
type CWStringLen = (Ptr CWchar, Int)

-- | Reads a string.
peekCString, peekCAString :: CString -> IO String
peekCString start = lengthArray0 0 start >>= curry peekCStringLen start
peekCAString start = map castCCharToChar <$> peekArray0 0 start

peekCStringLen, peekCAStringLen :: CStringLen -> IO String
peekCStringLen (start, size) = unpackOs <$> copyOut start (max 0 size)
peekCAStringLen (start, size) = map castCCharToChar <$> peekArray size start

peekCWString :: CWString -> IO String
peekCWString start = lengthArray0 0 start >>= curry peekCWStringLen start

peekCWStringLen :: CWStringLen -> IO String
peekCWStringLen (start, size) = map (chr . fromIntegral) <$> peekArray size start

-- | A string in new memory.
newCString, newCAString :: String -> IO CString
newCString text = fst <$> newCStringLen (text ++ "\0")
newCAString text = fst <$> newCAStringLen (text ++ "\0")

newCStringLen, newCAStringLen :: String -> IO CStringLen
newCStringLen text = allocate size >>= \start -> (start, size) <$ moveMemory start (pointerInto bytes 0) size
  where
    bytes = packOs text
    size = bytesLength bytes
newCAStringLen text = (, length text) <$> newArray (map castCharToCChar text)

newCWString :: String -> IO CWString
newCWString text = fst <$> newCWStringLen (text ++ "\0")

newCWStringLen :: String -> IO CWStringLen
newCWStringLen text = (, length text) <$> newArray (map (fromIntegral . ord) text)

-- | A string in memory, during an action.
withCString, withCAString :: String -> (CString -> IO a) -> IO a
withCString text use = newCString text >>= \start -> use start <* free start
withCAString = withArray0 0 . map castCharToCChar

withCStringLen, withCAStringLen :: String -> (CStringLen -> IO a) -> IO a
withCStringLen text use = newCStringLen text >>= \string -> use string <* free (fst string)
withCAStringLen text = withArrayLen (map castCharToCChar text) . flip . curry

withCWString :: String -> (CWString -> IO a) -> IO a
withCWString = withArray0 0 . map (fromIntegral . ord)

withCWStringLen :: String -> (CWStringLen -> IO a) -> IO a
withCWStringLen text = withArrayLen (map (fromIntegral . ord) text) . flip . curry

-- | Whether UTF-8 has the character.
charIsRepresentable :: Char -> IO Bool
charIsRepresentable c = pure (c < '\xd800' || c > '\xdfff')

-- | The lowest byte of a character's code, and the Latin-1 character of a byte.
castCharToCChar :: Char -> CChar
castCharToCChar = fromIntegral . ord

castCharToCSChar :: Char -> CSChar
castCharToCSChar = fromIntegral . ord

castCharToCUChar :: Char -> CUChar
castCharToCUChar = fromIntegral . ord

castCCharToChar :: CChar -> Char
castCCharToChar = castCUCharToChar . fromIntegral

castCSCharToChar :: CSChar -> Char
castCSCharToChar = castCUCharToChar . fromIntegral

castCUCharToChar :: CUChar -> Char
castCUCharToChar = chr . fromIntegral
