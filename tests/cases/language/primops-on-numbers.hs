-- The primops on numbers, and the operations of Integer and Natural by name, at their edges.
{-# LANGUAGE MagicHash, UnboxedTuples, UnboxedSums #-}
import GHC.Base
import GHC.Exts
import GHC.Int
import qualified GHC.Integer as Old
import qualified GHC.Integer.Logarithms as Old
import GHC.Natural
import GHC.Num.Integer
import GHC.Word

ints :: [Int]
ints = [0, 1, -1, 7, -300, 4294967296, maxBound, minBound]

unsigned :: [Word]
unsigned = [0, 1, 0xf0f0, 0x123456789abcdef0, maxBound]

onWords :: (Word# -> Word#) -> [Word]
onWords f = [W# (f w) | W# w <- unsigned]

main :: IO ()
main = do
  print [case addIntC# a b of (# c, o #) -> (I# c, I# o /= 0) | I# a <- ints, I# b <- [1, -1]]
  print [case subIntC# a b of (# c, o #) -> (I# c, I# o /= 0) | I# a <- ints, I# b <- [1, minBound]]
  print [case timesInt2# a b of (# o, h, l #) -> (I# o, I# h, I# l) | I# a <- ints, I# b <- [-5, maxBound, minBound]]
  print [case timesWord2# a b of (# h, l #) -> (W# h, W# l) | W# a <- unsigned, W# b <- drop 3 unsigned]
  print [case plusWord2# a a of (# h, l #) -> (W# h, W# l) | W# a <- unsigned]
  print [case subWordC# 5## a of (# c, o #) -> (W# c, I# o) | W# a <- unsigned]
  print [case quotRemWord2# 3## a 1000003## of (# q, r #) -> (W# q, W# r) | W# a <- unsigned]
  print [(I# (narrow8Int# a), I# (narrow32Int# a), I# (uncheckedIShiftRL# a 60#), I# (notI# a)) | I# a <- ints]
  print [(I# (divInt# a 7#), I# (modInt# a 7#), I# (iShiftRA# a 70#), I# (iShiftL# a 64#)) | I# a <- ints]
  mapM_ (\f -> print (onWords f))
    [popCnt8#, popCnt32#, clz16#, clz64#, ctz8#, ctz32#, ctz#, byteSwap#, bitReverse#, not#, narrow16Word#]
  print (onWords (\w -> narrow16Word# (byteSwap16# w)), onWords (\w -> narrow8Word# (bitReverse8# w)))
  print (onWords (\w -> pdep# w 0xff00ff##), onWords (\w -> pext# w 0xf0f000ff00##))
  print [(isTrue# (ltWord# a 2##), isTrue# (geWord# a 0xf0f0##)) | W# a <- unsigned]
  print (I# (extendInt8# (plusInt8# (narrowInt8# 100#) (narrowInt8# 100#))), I8# (narrow8Int# 200#))
  print (W# (extendWord16# (subWord16# (narrowWord16# 1##) (narrowWord16# 2##))), W32# 7## + 1)
  print (D# (2.0## **## 10.0## /## 3.0## -## 1.0##), F# (divideFloat# 1.0# 3.0#), F# (sqrtFloat# 2.0#))
  print (I# (double2Int# -2.7##), D# (word2Double# 0xffffffffffffffff##), D# (float2Double# 0.375#), F# (double2Float# 0.1##))
  print (case decodeDouble_Int64# -1.5## of (# m, e #) -> (I# m, I# e), case decodeFloat_Int# 3.0# of (# m, e #) -> (I# m, I# e))
  print (let nan = 0.0## /## 0.0## in [I# (nan ==## nan), I# (nan /=## nan), I# (nan >=## nan)])
  let describe n = case n of
        IS i -> "small " ++ show (I# i)
        IP limbs -> "positive " ++ show (I# (sizeofByteArray# limbs), W# (indexWordArray# limbs 0#), IP limbs == n)
        IN limbs -> "negative " ++ show (I# (sizeofByteArray# limbs), IN limbs == n)
  mapM_ (putStrLn . describe) [5, 2 ^ 63 - 1, 2 ^ 63, -2 ^ 63, -2 ^ 63 - 1, 3 ^ 500, -7 ^ 100]
  print [case n of { NatS# w -> Left (W# w); NatJ# big -> Right (NatJ# big) } | n <- [3, 2 ^ 64 - 1, 2 ^ 64]]
  print (I# (Old.integerLog2# (2 ^ 100)), I# (Old.integerLogBase# 10 (10 ^ 30 - 1)), I# (Old.wordLog2# 255##))
  print (case Old.quotRemInteger (-7) 2 of (# q, r #) -> (q, r), Old.divInteger (-7) 2, Old.shiftLInteger 1 70#)
  print (integerGcde 240 46, W# (integerSizeInBase# 10## 12345), integerLog2 1024, divModInt (-17) 5)
  print [case integerPowMod# 3 e 11 of { (# n | #) -> Just n; _ -> Nothing } | e <- [0, 100, -1]]
  print [case integerRecipMod# n 10 of { (# r | #) -> Just r; _ -> Nothing } | n <- [3, 4, -3]]
  print (mkNatural [1, 2], naturalToWordMaybe (2 ^ 64), I# (getTag (Just ())))
