{-# LANGUAGE ImplicitParams #-}

-- | Call stacks, as the type checker builds them.
module Base.CallStack where

import Base.Exception

-- | The constraint that passes a function the calls which led to it.
type HasCallStack = (?callStack :: CallStack)

-- | The calls that led here, the latest first.
data CallStack
  = Empty
  | Frozen CallStack -- ^ What is put on top of this does not count.
  | Called String CallStack -- ^ The line and column where the call ends, and then its text in a message.
  | Pushed String (String, SrcLoc) CallStack -- ^ A frame that a program made, after its text.

-- | A place in a source file.
data SrcLoc = SrcLoc
  { srcLocPackage, srcLocModule, srcLocFile :: String
  , srcLocStartLine, srcLocStartCol, srcLocEndLine, srcLocEndCol :: Int
  }
  deriving (Eq, Show)

-- | A place as text.
prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package home file line column _ _) =
  concat [file, ":", show line, ":", show column, " in ", package, ":", home]

-- | The stack without calls.
emptyCallStack :: CallStack
emptyCallStack = Empty

-- | What a call of a function with 'HasCallStack' passes it.
calledFrom :: String -> CallStack -> CallStack
{-# INLINE calledFrom #-}
calledFrom = Called

-- | The stack without the calls that do not count. A call is never checked when it is made, since most
-- stacks are never read.
counted :: CallStack -> CallStack
counted stack = go stack
  where
    go (Called _ rest) = go rest
    go (Pushed _ _ rest) = go rest
    go frozen@(Frozen _) = frozen
    go Empty = stack

-- | What a reader makes of each frame, given its text and the frame or the site.
mapFrames :: (String -> Either String (String, SrcLoc) -> a) -> CallStack -> [a]
mapFrames reader = go . counted
  where
    go Empty = []
    go (Frozen rest) = go (counted rest)
    go (Called site rest) = reader (afterWord (afterWord site)) (Left site) : go rest
    go (Pushed text frame rest) = reader text (Right frame) : go rest

afterWord :: String -> String
afterWord = drop 1 . dropWhile (/= ' ')

-- | The stack as text, or nothing if it is empty.
prettyCallStack :: CallStack -> String
prettyCallStack stack = case mapFrames const stack of
  [] -> ""
  texts -> "CallStack (from HasCallStack):" ++ concatMap ("\n  " ++) texts

-- | What a program's use of 'error' means, where it is passed a stack.
errorWith :: CallStack -> String -> a
{-# NOINLINE errorWith #-}
errorWith stack message = throw (ErrorCallWithLocation message (prettyCallStack stack))

-- | The same for 'undefined'.
undefinedWith :: CallStack -> a
{-# NOINLINE undefinedWith #-}
undefinedWith stack = errorWith (Called ("75 23 error, called at " ++ undefinedInGhc) stack) "Prelude.undefined"

-- | The same for 'assert'.
assertWith :: CallStack -> Bool -> a -> a
assertWith stack condition x =
  if condition then x else throw (AssertionFailed ("Assertion failed\n" ++ prettyCallStack stack))

-- | The functions called, and where.
getCallStack :: CallStack -> [(String, SrcLoc)]
getCallStack = mapFrames (\_ -> either decode id)
  where
    -- A file's name may have spaces and colons, so what follows it is read from the end.
    decode site = (init name, SrcLoc package (drop 1 home) (reverse file) (number line) (number column) end endColumn)
      where
        suffixes = iterate afterWord site
        word position = takeWhile (/= ' ') (suffixes !! position)
        (end, endColumn, name) = (number (reverse (word 0)), number (reverse (word 1)), word 2)
        (owner, place) = break (== ' ') (reverse (suffixes !! 5))
        (package, home) = break (== ':') (reverse owner)
        (column, beforeColumn) = break (== ':') (drop (length " in ") place)
        (line, beforeLine) = break (== ':') (drop 1 beforeColumn)
        file = drop 1 beforeLine
    number = foldr (\digit higher -> fromEnum digit - fromEnum '0' + 10 * higher) 0

instance Show CallStack where
  showsPrec _ = shows . getCallStack
