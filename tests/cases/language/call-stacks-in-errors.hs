-- The stacks that error, undefined and assert report, and stacks as data.
{-# LANGUAGE ImplicitParams, RankNTypes #-}
import Control.Exception
import GHC.Stack
import GHC.Stack.Types

-- The folder of a file is no part of its places here.
places :: CallStack -> [(String, Int, Int, Int, Int, String)]
places stack =
  [ (name, srcLocStartLine l, srcLocStartCol l, srcLocEndLine l, srcLocEndCol l, srcLocPackage l ++ srcLocModule l)
  | (name, l) <- getCallStack stack ]

here :: HasCallStack => String
here = show (places callStack)

(<+>) :: HasCallStack => Int -> Int -> String
_ <+> _ = show (places callStack)

within :: HasCallStack => Int -> String
within n = local n where local _ = here

failing :: HasCallStack => Int -> IO ()
failing 0 = undefined
failing 1 = assert False (pure ())
failing 2 = withFrozenCallStack (error "frozen")
failing 3 = withFrozenCallStack undefined
failing _ = error "plain"

class Check a where check :: HasCallStack => a -> String
instance Check Bool where check _ = here

newtype Later = Later (HasCallStack => String)

run :: (HasCallStack => String) -> String
run action = action

count :: HasCallStack => Int -> Int
count 0 = length (getCallStack callStack)
count n = count (n - 1)

main :: IO ()
main = do
  mapM_ putStrLn [within 1, 1 <+> 2, (<+>) 1 2, within $ 3, check True, run here]
  case Later here of Later text -> putStrLn text
  mapM_ (\n -> failing n `catch` \e -> print (e :: SomeException)) [0 .. 4]
  failing 4 `catch` \(ErrorCallWithLocation message place) -> print (message, length (lines place))
  let place = SrcLoc "p" "M" "a b:c.hs" 1 2 3 4
      made = fromCallSiteList [("f", place), ("g", place)]
  putStrLn (prettyCallStack made)
  print (popCallStack made)
  putStrLn (let ?callStack = made in here)
  putStrLn (let ?callStack = freezeCallStack made in here)
  case made of PushCallStack name _ (PushCallStack other _ EmptyCallStack) -> print (name, other)
  print (count 1000, places ?callStack)
