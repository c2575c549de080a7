-- The errors of System.Process in full, what a child inherits, and pipes that are asked before they are read.
import System.IO
import Control.Exception
import Control.Monad
import Data.List
import System.Directory
import System.Environment
import GHC.IO.Handle (hDuplicate, hDuplicateTo)
import qualified Data.ByteString as B
import System.Process
import System.Exit

attempt :: Show a => String -> IO a -> IO ()
attempt label action = do
  outcome <- try (action >>= \x -> x <$ evaluate (length (show x)))
  putStrLn (label ++ ": " ++ either (\e -> '!' : show (e :: SomeException)) show outcome)

main :: IO ()
main = do
  hSetBuffering stdout LineBuffering
  writeFile "f" ""
  attempt "p" (readProcess "no-such" [] "")
  attempt "p" (callProcess "no-such" [])
  attempt "p" (callProcess "sh" ["-c", "exit 2"])
  attempt "p" (callCommand "exit 2")
  attempt "p" (readProcess "sh" ["-c", "exit 2"] "")
  attempt "p" (readCreateProcess (shell "exit 2") "")
  attempt "p" (readProcessWithExitCode "./f" [] "")
  attempt "p" (void (spawnProcess "no-such" []))
  attempt "p" (rawSystem "no-such" [])
  attempt "p" (system "")
  attempt "p" (void (createProcess (proc "true" []) { cwd = Just "no" }))
  attempt "p" (void (runProcess "no-such" [] Nothing Nothing Nothing Nothing Nothing))
  attempt "p" (void (runInteractiveProcess "no-such" [] Nothing Nothing))
  attempt "p" (withCreateProcess (proc "no-such" []) (\_ _ _ _ -> pure ()))
  attempt "p" (callCommand "kill -9 $$")
  attempt "p" (system "kill -INT $$")
  attempt "p" (readProcess "true" [] (cycle "y\n"))
  attempt "p" (sort . lines <$> readCreateProcess (proc "env" []) { env = Just [("B", "1"), ("A", "")] } "")
  attempt "p" (readCreateProcess (shell "echo $0") "")
  attempt "p" (createProcess (proc "true" []) { std_out = CreatePipe } >>= \(_, Just h, _, p) -> (,,) <$> hGetBuffering h <*> hGetEncoding h <*> pure (take 12 (show h)))
  attempt "p" (createProcess (proc "true" []) { std_in = CreatePipe } >>= \(Just h, _, _, p) -> (,) <$> hGetBuffering h <*> waitForProcess p >>= \r -> (,) r <$> getPid p)
  attempt "p" (createPipe >>= \(r, w) -> (,,) <$> hGetBuffering w <*> hGetEncoding r <*> hIsReadable w)
  attempt "p" (withFile "o" WriteMode (\h -> hPutStr h "parent" >> createProcess_ "n" (shell "echo child") { std_out = UseHandle h } >>= \(_, _, _, p) -> waitForProcess p) >> readFile "o")
  attempt "p" (openFile "f" ReadMode >>= \h -> hClose h >> void (createProcess (proc "true" []) { std_in = UseHandle h }))
  print (proc "a" ["b"]); print (shell "x"); putStrLn (showCommandForUser "a b" ["", "it's", "a-b_c/d.e@f:g,h=i+", "x-y_z/.@:,"])
  callCommand "echo child"
  let big = concat (replicate 30000 "a\233\8364\n")
  attempt "both" (readProcessWithExitCode "sh" ["-c", "tr a b | tee /dev/stderr"] big >>= \(c, o, e) -> pure (c, length o, o == e))
  setEnv "CHOSEN" "by the parent" >> createDirectory "in" >> setCurrentDirectory "in" >> writeFile "here" "inside"
  attempt "inherits" (readCreateProcess (shell "cat here; echo $CHOSEN") "")
  attempt "bytes" (callCommand "touch \"$(printf 'caf\\351')\"" >> sort <$> listDirectory ".")
  attempt "bytes" (readProcessWithExitCode "test" ["-f", "caf\56553"] "")
  attempt "closed" (createProcess (shell "echo x") { std_out = NoStream, std_err = NoStream } >>= \(_, _, _, p) -> (/= ExitSuccess) <$> waitForProcess p)
  attempt "group" $ withCreateProcess (proc "cat" []) { std_in = CreatePipe, std_out = CreatePipe, create_group = True } $ \(Just i) (Just o) _ p -> do
    early <- (,,) <$> hReady o <*> hWaitForInput o 5 <*> B.hGetNonBlocking o 9
    hPutStrLn i "x" >> hFlush i
    late <- (,) <$> hWaitForInput o (-1) <*> B.hGetSome o 9
    interruptProcessGroupOf p
    (,,) early late <$> waitForProcess p
  hFlush stdout
  saved <- hDuplicate stdout
  withFile "caught" WriteMode (`hDuplicateTo` stdout)
  putStrLn "parent" >> hFlush stdout >> callCommand "echo child"
  hDuplicateTo saved stdout
  attempt "redirected" (readFile "caught")
