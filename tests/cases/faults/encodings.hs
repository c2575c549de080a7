-- Encodings by name, what does not decode or encode, line ends, and the errors of each way to read.
import System.IO
import Control.Exception
import Control.Monad
import GHC.IO.Encoding
import qualified Data.ByteString.Char8 as B
import qualified Data.ByteString.Lazy.Char8 as BL
import qualified Data.Text as T
import qualified Data.Text.IO as T
import qualified Data.Text.Lazy as TL
import qualified Data.Text.Lazy.IO as TL

attempt :: Show a => String -> IO a -> IO ()
attempt label action = do
  outcome <- try (action >>= \x -> x <$ evaluate (length (show x)))
  putStrLn (label ++ ": " ++ either (\e -> '!' : show (e :: SomeException)) show outcome)

rd e s f = B.writeFile "f" (B.pack s) >> withFile "f" ReadMode (\h -> mkTextEncoding e >>= hSetEncoding h >> f h)
wr e f = withFile "f" WriteMode (\h -> mkTextEncoding e >>= hSetEncoding h >> attempt "  w" (f h)) >> B.readFile "f"

-- | Reads up to a bad byte, and then goes on without decoding.
getChars :: Handle -> IO String
getChars h = hGetChar h >> attempt "la" (hLookAhead h) >> attempt "c" (hGetChar h) >> hSetBinaryMode h True >> hGetLine h

main :: IO ()
main = do
  forM_ ["utf8","utf-8//IGNORE","UTF-8//ignore","UTF-8//FOO","ascii","US-ASCII","ANSI_X3.4-1968","latin1","ISO-8859-1//TRANSLIT","char8","UTF-16","utf16le//ROUNDTRIP","UTF-32BE","cp1252","KOI8-R//IGNORE","UTF-8BOM","","UCS-2", "C"] $ \n -> attempt n (mkTextEncoding n)
  print [utf8,utf8_bom,utf16,utf16le,utf32,utf32be,latin1,char8,localeEncoding]
  attempt "fs" getFileSystemEncoding
  attempt "fo" getForeignEncoding
  attempt "line" $ rd "UTF-8" "ok\nab\255cd\nef\n" $ \h -> replicateM_ 4 (attempt " l" (hGetLine h)) >> attempt "c" (hGetChar h) >> attempt "eof" (hIsEOF h) >> getChars h
  attempt "cut" $ rd "UTF-8" "ab\226\130" $ \h -> attempt " l" (hGetLine h) >> attempt " l" (hGetLine h) >> attempt "e" (hIsEOF h)
  attempt "lazy" $ rd "UTF-8" "ab\255c" $ \h -> hGetContents h >>= \s -> attempt " 2" (pure (take 2 s)) >> attempt "all" (pure s) >> hIsClosed h
  attempt "strict" $ rd "UTF-8" "ab\255c" $ \h -> hGetContents' h
  forM_ ["UTF-8//TRANSLIT","UTF-8//ROUNDTRIP","UTF-8//IGNORE"] $ \e -> attempt e $ rd e "a\237\160\128b\226\130c\192\128\226\130" hGetContents'
  forM_ ["UTF-16","UTF-16LE","UTF-16BE//TRANSLIT","UTF-16BE//IGNORE","UTF-32//TRANSLIT"] $ \e -> forM_ ["\255\254a\0","\254\255\0a","\0a\216\0\0b\0c", "\0a\0","\255\254\0\0a\0\0\0"] $ \s -> attempt (e ++ show s) $ rd e s hGetContents'
  forM_ ["ASCII","ASCII//TRANSLIT","ASCII//ROUNDTRIP","CP1252","CP1252//TRANSLIT", "CP1252//ROUNDTRIP"] $ \e -> attempt e $ rd e "a\128\129b" hGetContents'
  forM_ ["ASCII","ASCII//IGNORE","UTF-8//ROUNDTRIP","UTF-8//TRANSLIT","CP1252","CP1252//TRANSLIT","UTF-16","UTF-16LE//TRANSLIT","UTF-32","UTF-16//ROUNDTRIP"] $ \e -> attempt e $ wr e (\h -> hPutStr h "a\56553\8364\233\955z")
  attempt "putchar" $ wr "ASCII" (\h -> hPutChar h '\200')
  attempt "nobuf" $ wr "ASCII" (\h -> hSetBuffering h NoBuffering >> hPutStr h "a\200")
  attempt "empty16" $ wr "UTF-16" (\h -> hPutStr h "")
  attempt "twice16" $ wr "UTF-16" (\h -> hPutStr h "a" >> hPutStr h "b" >> hSetEncoding h utf16 >> hPutStr h "c")
  attempt "T put" $ wr "ASCII" (\h -> T.hPutStr h (T.pack "a\200"))
  attempt "T crlf" $ wr "UTF-8" (\h -> hSetNewlineMode h (NewlineMode CRLF CRLF) >> T.hPutStrLn h (T.pack "a\nb"))
  attempt "T bin" $ wr "UTF-8" (\h -> hSetBinaryMode h True >> T.hPutStrLn h (T.pack "a\955"))
  attempt "T line" $ rd "UTF-8" "a\255" T.hGetLine
  attempt "T eof" $ rd "UTF-8" "" T.hGetLine
  attempt "T all" $ rd "UTF-8" "a\255" T.hGetContents
  attempt "T chunk" $ rd "UTF-8" "\255" T.hGetChunk
  attempt "T chunk" $ rd "UTF-8" "a\nb\nc" T.hGetChunk
  attempt "TL closed" $ rd "UTF-8" "a" TL.hGetContents
  attempt "BL closed" $ rd "UTF-8" "a" BL.hGetContents
  attempt "B neg" $ rd "UTF-8" "a" (`B.hGet` (-1))
  attempt "B neg" $ rd "UTF-8" "a" (`B.hGetSome` (-1))
  attempt "B closed" $ rd "UTF-8" "a" (\h -> hClose h >> B.hGet h 1)
  attempt "B closed" $ rd "UTF-8" "a" (\h -> hClose h >> B.hGetContents h)
  attempt "crlf" $ rd "UTF-8" "a\r\nb\rc\r" (\h -> hSetNewlineMode h universalNewlineMode >> replicateM 6 ((,) <$> hLookAhead h <*> hGetChar h))
  attempt "bom" $ rd "UTF-8" "\239\187\191a" (\h -> hSetEncoding h utf8_bom >> hGetLine h)
  attempt "bomseek" $ rd "UTF-16" "\255\254a\0" (\h -> hGetLine h >> hSeek h AbsoluteSeek 0 >> hGetLine h)
  attempt "binla" $ rd "UTF-8" "\255" (\h -> hSetBinaryMode h True >> hLookAhead h)
  attempt "ready" $ rd "UTF-8" "" hReady
  attempt "wd" (writeFile "." "")
  attempt "wf" (withFile "no" ReadMode hGetLine)
  attempt "tmp" (openTempFile "no" "a.b")
  attempt "tmp" (openTempFile "." "x/a.b")
  attempt "bw" (withFile "f" ReadMode (\h -> hPutStr h "x"))
  attempt "fl" (withFile "f" ReadMode hFlush)
  forM_ (map (("ISO-8859-" ++) . show) ([1 .. 11] ++ [13 .. 16]) ++ map (("CP" ++) . show) ([437, 850, 852, 866, 874, 1256, 1257] ++ [1250 .. 1254]) ++ words "KOI8-R KOI8-U windows-1251 latin2 LATIN-9") $ \e -> do
    text <- rd (e ++ "//ROUNDTRIP") ['\0' .. '\255'] hGetContents'
    print (e, sum (zipWith (*) [1 ..] (map fromEnum text)))
