{-# LANGUAGE CPP #-}
{-# OPTIONS_GHC -DLEVEL=3 #-}
#if __GLASGOW_HASKELL__ >= 800 && MIN_VERSION_base(4,9,0)
{-# LANGUAGE LambdaCase #-}
#else
{-# LANGUAGE NoSuchExtension #-}
#endif

#define SQUARE(x) ((x) * (x))
#define PAIR(a, b) \
  (a, b)
#define GETTER(name) get/**/name
/* A C comment,
   over two lines. */

GETTER(Answer) :: Int
GETTER(Answer) = 42

main :: IO ()
main = do
  print PAIR(SQUARE(SQUARE(1 + 1)), (getAnswer, "SQUARE(2), LEVEL"))
#ifdef MISSING
  this is skipped
#  if 1
  and so is this
#  endif
#elif defined(LEVEL) && !defined MISSING && LEVEL * 2 == 6
  let line = __LINE__
  print ((\case { 3 -> line; _ -> 0 }) LEVEL)
#else
#error not reached
#endif
#undef LEVEL
#ifndef LEVEL
  putStrLn "undefined again"
#endif
