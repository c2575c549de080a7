{-# LANGUAGE CPP #-}
{-# OPTIONS_GHC -Wall -w -DONE -DGONE=1 -UGONE -optP-DTWO=2 "-DSUM=1 + 2" -DTEXT="a b" #-}
-- Macros expand as in the traditional preprocessor.
#define N 10
#define DOUBLE(x) (2 * (x))
#define APPLY(f, x) f(x)
#define ALIAS DOUBLE
#define PICK(x) ALIAS
#define JOIN(a, b) a/**/b
#define JOIN_TOO(a,b) a/* any comment */b
#define AB 7
#define QUOTE(x) "x"
#define QUOTE_LATER(x) QUOTE(x)
#define NONE() 0
#define EMPTY
#define SPACED (N)
#define PAIR 1, 2
#define TUPLE(x) (x)
#define TUPLE_LATER(x) TUPLE(x)
#define OPEN DOUBLE(
#define LONG(a, /* the first */ \
             b) (a - \
                 b) /* a comment that
                       goes on */
#  define INDENTED 3
#/**/define AFTER_COMMENT 4
#define HERE __LINE__
#define FIRST(a, b) a
#
# /* nothing */
#pragma anything
#include "MachDeps.h"

main :: IO ()
main = do
  print [ONE, TWO, SUM, N, SPACED, NONE(), EMPTY INDENTED, AFTER_COMMENT :: Int]
  print [DOUBLE(DOUBLE(N)), APPLY(DOUBLE, 3), APPLY(ALIAS,4), PICK(0)(5), DOUBLE (6), OPEN 7) :: Int]
  print [JOIN(A,B), JOIN_TOO(A,B), JOIN(1,2), LONG(9, 4), DOUBLE(/* , */ 8) :: Int]
  print (QUOTE(N), QUOTE_LATER(N), QUOTE( a ), QUOTE(f "b\n"), "N", 'N', TEXT)
  print (TUPLE_LATER(PAIR) :: (Int, Int), FIRST("a,b", ')'), FIRST((',', 'x'), ), DOUBLE
    (1 +
     2) :: Int)
  print (1 /* gone */ + 2 :: Int, "/* kept */", "a gap: \\
    \closed", 1\
2 :: Int)
  print (HERE :: Int, __LINE__ :: Int, SIZEOF_HSINT :: Int, VERSION_base)
#line 500 "Other.hs"
  print (__LINE__ :: Int, __FILE__)
#undef N
#ifdef GONE
  putStrLn "still defined"
#endif
  print (let n' = 1; x = 'x' in (n' :: Int, x))
#define hidden 2
  print (quoted 0)
#undef hidden
  where
    hidden = 1 :: Int
#define hidden 2
    quoted :: Int -> (Int, Int)
    quoted _ = (hidden, id' hidden)
    id' x = x
