{-# LANGUAGE CPP #-}
-- Each condition that holds prints its line.
#define YES 1
#define HAS(x) defined(x)
#define HAS_YES defined YES
#define SQUARE(x) ((x) * (x))
main :: IO ()
main = mapM_ print $ concat
  [ [] :: [Int]
#if HAS_YES && defined ( YES ) && !defined NO
  , [__LINE__]
#endif
#if -1 < 0u
  , [__LINE__]
#endif
#if (1, 2) == 2
  , [__LINE__]
#endif
#if '\377' < 0
  , [__LINE__]
#endif
#if 'ab' == 24930
  , [__LINE__]
#endif
#if '\n' == 10 && '\x41' == 65 && '\'' == 39 && '\0' == 0
  , [__LINE__]
#endif
#if L'\377' == 255
  , [__LINE__]
#endif
#if 0b11 == 3 && 0X1f == 31 && 017 == 15
  , [__LINE__]
#endif
#if 1LL && 1uL && 1llu
  , [__LINE__]
#endif
#if (1 << -1) == 0 && (4 >> -1) == 8
  , [__LINE__]
#endif
#if (-1 >> 70) == -1 && (1 << 64) == 0
  , [__LINE__]
#endif
#if 0xffffffffffffffff > 0
  , [__LINE__]
#endif
#if 0xffffffffffffffffu > 0
  , [__LINE__]
#endif
#if 0 && 1 / 0
  , [__LINE__]
#endif
#if 1 || 1 % 0
  , [__LINE__]
#endif
#if 1 ? 1 : 1 / 0
  , [__LINE__]
#endif
#if (1 ? -1 : 0u) > 0
  , [__LINE__]
#endif
#if ~0u == 18446744073709551615u
  , [__LINE__]
#endif
#if -7 / 2 == -3 && -7 % 2 == -1
  , [__LINE__]
#endif
#if -1 / 2u > 0
  , [__LINE__]
#endif
#if (-1u >> 63) == 1
  , [__LINE__]
#endif
#if +1 - -1 == 2
  , [__LINE__]
#endif
#if (0u < 1) - 2 < 0
  , [__LINE__]
#endif
#if !0u - 2 < 0
  , [__LINE__]
#endif
#if 1 ? 0 : 1 ? 1 : 1
  , [__LINE__]
#endif
#if 0 ? 0 : 0 ? 0 : 1
  , [__LINE__]
#endif
#if 1 | 2 ^ 3 & 4 == 3
  , [__LINE__]
#endif
#if 2 + 3 * 4 << 1 == 28
  , [__LINE__]
#endif
#if (-9223372036854775807 - 1) / -1 < 0
  , [__LINE__]
#endif
#if SQUARE(1 + 2) == 9
  , [__LINE__]
#endif
#if UNKNOWN == 0 && !true
  , [__LINE__]
#endif
#if 1/**/+ 1 == 2
  , [__LINE__]
#endif
#if defined(__LINE__) && __LINE__ > 10
  , [__LINE__]
#endif
#if MIN_VERSION_base(4,15,0) && !MIN_VERSION_base(4,16,0) && MIN_VERSION_parsec(3,1,0)
  , [__LINE__]
#endif
#if MIN_VERSION_GLASGOW_HASKELL(8,10,0,0) && __GLASGOW_HASKELL__ == 900
  , [__LINE__]
#endif
#if 0
#  if this is (never read
#  error nor this
#  else
  , [__LINE__]
#  endif
/*
#else
*/
#unknown
#elif 0
  , [__LINE__]
#elif 1 /* a comment that
  goes on */ + 1 == 2
  , [__LINE__]
#elif 1 / 0
#else
  , [__LINE__]
#endif /* done */
  ]
