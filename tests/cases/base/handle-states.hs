-- Modes, the semi-closed state, positions, binary mode and line ends, with GHC's errors.
import Control.Exception
import System.Environment
import System.Exit
import System.IO

attempt :: Show a => IO a -> IO ()
attempt action = try action >>= either (\e -> print (e :: IOException)) print

main :: IO ()
main = do
  attempt (readFile "missing/file") >> attempt (readFile ".") >> attempt (getEnv "NO_SUCH_VARIABLE")
  attempt getLine >> attempt getChar >> attempt (hPutStr stdin "a") >> attempt (hGetLine stdout)
  attempt (exitWith (ExitFailure 0) :: IO ()) >> attempt (readIO "x" :: IO Int)

  writer <- openFile "notes" WriteMode
  print writer >> attempt (readFile "notes") >> attempt (hIsEOF writer)
  hPutStr writer "one\r\ntwo\n\955" >> attempt (hTell writer) >> attempt (hFileSize writer) >> hClose writer
  attempt (hPutStrLn writer "a") >> attempt (hFlush writer) >> attempt (hClose writer)

  reader <- openFile "notes" ReadMode
  text <- hGetContents reader
  attempt (hGetLine reader) >> attempt (hIsOpen reader) >> attempt (hIsClosed reader)
  hClose reader >> attempt (evaluate (length text))

  withBinaryFile "notes" ReadMode (\handle -> hGetContents handle >>= print)
  withFile "notes" ReadMode $ \handle -> do
    hSetNewlineMode handle universalNewlineMode
    mapM_ attempt (replicate 4 (hGetLine handle))
  withFile "notes" ReadWriteMode $ \handle -> do
    hSeek handle AbsoluteSeek 5 >> attempt (hLookAhead handle) >> hPutChar handle 'T'
    hSeek handle SeekFromEnd (-6) >> attempt (hGetLine handle) >> attempt (hTell handle)
  withFile "notes" AppendMode (\handle -> attempt (hSeek handle AbsoluteSeek 0))

  withBinaryFile "bytes" WriteMode (`hPutStr` "a\255\0\300")
  withBinaryFile "bytes" ReadMode (\handle -> hGetContents handle >>= print)
  attempt (readFile "bytes" >>= evaluate . length)

  writeFile "long" (concatMap show [1 .. 5000] ++ replicate 3000 '\8364')
  readFile "long" >>= print . length
  putStrLn ("lost with its block" ++ throw Overflow) `catch` \e -> print (e :: ArithException)
