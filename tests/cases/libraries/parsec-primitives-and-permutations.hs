import Control.Monad.Cont
import qualified Data.Text.Lazy as Text
import Text.Parsec
import Text.Parsec.Perm
import qualified Text.Parsec.Text.Lazy as Lazy
import qualified Text.ParserCombinators.Parsec.Char as Old
import qualified Text.ParserCombinators.Parsec.Combinator as Old
import qualified Text.ParserCombinators.Parsec.Pos as Old
import qualified Text.ParserCombinators.Parsec.Prim as Old

flags :: Parsec String () (String, Char, Char)
flags = permute ((,,) <$?> ("", many1 (char 'a')) <||> char 'b' <|?> ('_', char 'c'))

-- Says whether a parser consumed input, in place of its result.
consumes :: Monad m => ParsecT s u m a -> ParsecT s u m Bool
consumes parser = mkPT $ \state -> runParsecT parser state >>= \progress -> pure $ case progress of
  Consumed reply -> Consumed ((True <$) <$> reply)
  Empty reply -> Empty ((False <$) <$> reply)

main :: IO ()
main = do
  mapM_ (parseTest flags) ["caab", "b", "ac", "x"]
  mapM_ (parseTest (consumes (optional (string "ab")))) ["ab", "x", "ax"]
  let counted = tokenPrimEx show (\place _ _ -> place) (Just (\_ _ _ n -> n + 1)) Just
  print (runParser (many counted >> getState) (0 :: Int) "" "abc")
  print (runCont (runParserT (callCC (\escape -> letter >> escape 'x' >> digit) >> anyChar) () "" "ab") id)
  parseTest (many1 digit :: Lazy.Parser String) (Text.pack "12a")
  print (Old.parse (Old.setPosition (Old.newPos "file" 3 4) >> (Old.many1 Old.digit Old.<|> Old.pzero)) "" "x")
