{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The primops on whole numbers and characters.
module Base.Primop.Integral where

import Base.Unboxed
import Data.Bits
import Data.Int
import Data.Word

infix 4 ==#, /=#, <#, <=#, >#, >=#
infixl 6 +#, -#
infixl 7 *#

foreign import prim "int.add" (+#) :: Int# -> Int# -> Int#
foreign import prim "int.sub" (-#) :: Int# -> Int# -> Int#
foreign import prim "int.mul" (*#) :: Int# -> Int# -> Int#
foreign import prim "int.quot" quotInt# :: Int# -> Int# -> Int#
foreign import prim "int.rem" remInt# :: Int# -> Int# -> Int#
foreign import prim "int.and" andI# :: Int# -> Int# -> Int#
foreign import prim "int.or" orI# :: Int# -> Int# -> Int#
foreign import prim "int.xor" xorI# :: Int# -> Int# -> Int#
foreign import prim "int.shiftLeft" uncheckedIShiftL# :: Int# -> Int# -> Int#
foreign import prim "int.shiftRight" uncheckedIShiftRA# :: Int# -> Int# -> Int#
foreign import prim "word.shiftRight" uncheckedIShiftRL# :: Int# -> Int# -> Int#

foreign import prim "int.add" plusWord# :: Word# -> Word# -> Word#
foreign import prim "int.sub" minusWord# :: Word# -> Word# -> Word#
foreign import prim "int.mul" timesWord# :: Word# -> Word# -> Word#
foreign import prim "word.quot" quotWord# :: Word# -> Word# -> Word#
foreign import prim "word.rem" remWord# :: Word# -> Word# -> Word#
foreign import prim "int.and" and# :: Word# -> Word# -> Word#
foreign import prim "int.or" or# :: Word# -> Word# -> Word#
foreign import prim "int.xor" xor# :: Word# -> Word# -> Word#
foreign import prim "int.shiftLeft" uncheckedShiftL# :: Word# -> Int# -> Word#
foreign import prim "word.shiftRight" uncheckedShiftRL# :: Word# -> Int# -> Word#
foreign import prim "int.popCount" popCnt# :: Word# -> Word#
foreign import prim "int.leadingZeros" clz# :: Word# -> Word#
foreign import prim "int.trailingZeros" ctz# :: Word# -> Word#

foreign import link "Base.Primitive.unchanged" int2Word# :: Int# -> Word#
foreign import link "Base.Primitive.unchanged" word2Int# :: Word# -> Int#
foreign import link "Base.Primitive.unchanged" ord# :: Char# -> Int#
foreign import link "Base.Primitive.unchanged" chr# :: Int# -> Char#

(==#), (/=#), (<#), (<=#), (>#), (>=#) :: Int# -> Int# -> Int#
(==#) = test ((==) @Int)
(/=#) = test ((/=) @Int)
(<#) = test ((<) @Int)
(<=#) = test ((<=) @Int)
(>#) = test ((>) @Int)
(>=#) = test ((>=) @Int)

eqWord#, neWord#, ltWord#, leWord#, gtWord#, geWord# :: Word# -> Word# -> Int#
eqWord# = test ((==) @Word)
neWord# = test ((/=) @Word)
ltWord# = test ((<) @Word)
leWord# = test ((<=) @Word)
gtWord# = test ((>) @Word)
geWord# = test ((>=) @Word)

eqChar#, neChar#, ltChar#, leChar#, gtChar#, geChar# :: Char# -> Char# -> Int#
eqChar# = test ((==) @Char)
neChar# = test ((/=) @Char)
ltChar# = test ((<) @Char)
leChar# = test ((<=) @Char)
gtChar# = test ((>) @Char)
geChar# = test ((>=) @Char)

negateInt#, notI#, narrow8Int#, narrow16Int#, narrow32Int# :: Int# -> Int#
negateInt# = like (negate @Int)
notI# = like (complement @Int)
narrow8Int# = like (fromIntegral @Int @Int8)
narrow16Int# = like (fromIntegral @Int @Int16)
narrow32Int# = like (fromIntegral @Int @Int32)

not#, narrow8Word#, narrow16Word#, narrow32Word# :: Word# -> Word#
not# = like (complement @Word)
narrow8Word# = like (fromIntegral @Word @Word8)
narrow16Word# = like (fromIntegral @Word @Word16)
narrow32Word# = like (fromIntegral @Word @Word32)

-- | The forms with a width see only that many of the low bits.
popCnt8#, popCnt16#, popCnt32#, popCnt64#, clz8#, clz16#, clz32#, clz64#, ctz8#, ctz16#, ctz32#,
  ctz64# :: Word# -> Word#
popCnt8# = like (popCount @Word8 . fromIntegral @Word)
popCnt16# = like (popCount @Word16 . fromIntegral @Word)
popCnt32# = like (popCount @Word32 . fromIntegral @Word)
popCnt64# = like (popCount @Word64 . fromIntegral @Word)
clz8# = like (countLeadingZeros @Word8 . fromIntegral @Word)
clz16# = like (countLeadingZeros @Word16 . fromIntegral @Word)
clz32# = like (countLeadingZeros @Word32 . fromIntegral @Word)
clz64# = like (countLeadingZeros @Word64 . fromIntegral @Word)
ctz8# = like (countTrailingZeros @Word8 . fromIntegral @Word)
ctz16# = like (countTrailingZeros @Word16 . fromIntegral @Word)
ctz32# = like (countTrailingZeros @Word32 . fromIntegral @Word)
ctz64# = like (countTrailingZeros @Word64 . fromIntegral @Word)

byteSwap#, byteSwap16#, byteSwap32#, byteSwap64#, bitReverse#, bitReverse8#, bitReverse16#,
  bitReverse32#, bitReverse64# :: Word# -> Word#
byteSwap# = byteSwap64#
byteSwap16# = like (byteSwap16 . fromIntegral @Word)
byteSwap32# = like (byteSwap32 . fromIntegral @Word)
byteSwap64# = like (byteSwap64 . fromIntegral @Word)
bitReverse# = bitReverse64#
bitReverse8# = like (bitReverse8 . fromIntegral @Word)
bitReverse16# = like (bitReverse16 . fromIntegral @Word)
bitReverse32# = like (bitReverse32 . fromIntegral @Word)
bitReverse64# = like (bitReverse64 . fromIntegral @Word)

-- | Spreads the low bits of a word to the places of a mask's bits, or gathers them from there.
pdep#, pext# :: Word# -> Word# -> Word#
pdep# = like (moveBits (\source place rank -> if source .&. rank /= 0 then place else 0))
pext# = like (moveBits (\source place rank -> if source .&. place /= 0 then rank else 0))

-- | Joins what each bit of a mask gives. Its rank is the bit whose number counts the mask's lower bits.
moveBits :: (Word -> Word -> Word -> Word) -> Word -> Word -> Word
{-# INLINE moveBits #-}
moveBits move source = go 0 1
  where
    go !result !rank mask
      | mask == 0 = result
      | otherwise = go (result .|. move source (mask .&. negate mask) rank) (rank * 2) (mask .&. (mask - 1))

pdep8#, pdep16#, pdep32#, pdep64#, pext8#, pext16#, pext32#, pext64# :: Word# -> Word# -> Word#
pdep8# source mask = pdep# source (narrow8Word# mask)
pdep16# source mask = pdep# source (narrow16Word# mask)
pdep32# source mask = pdep# source (narrow32Word# mask)
pdep64# = pdep#
pext8# source mask = pext# source (narrow8Word# mask)
pext16# source mask = pext# source (narrow16Word# mask)
pext32# source mask = pext# source (narrow32Word# mask)
pext64# = pext#

quotRemInt# :: Int# -> Int# -> (# Int#, Int# #)
quotRemInt# a b = (# quotInt# a b, remInt# a b #)

quotRemWord# :: Word# -> Word# -> (# Word#, Word# #)
quotRemWord# a b = (# quotWord# a b, remWord# a b #)

-- | The wrapped result, and whether it overflowed.
addIntC#, subIntC# :: Int# -> Int# -> (# Int#, Int# #)
addIntC# a b = let c = a +# b in (# c, andI# (xorI# a c) (xorI# b c) <# 0# #)
subIntC# a b = let c = a -# b in (# c, andI# (xorI# a b) (xorI# a c) <# 0# #)

-- | The wrapped result, and the carry or the borrow.
addWordC#, subWordC# :: Word# -> Word# -> (# Word#, Int# #)
addWordC# a b = let c = plusWord# a b in (# c, ltWord# c a #)
subWordC# a b = (# minusWord# a b, ltWord# a b #)

-- | The high word of the result, and the low one.
plusWord2#, timesWord2# :: Word# -> Word# -> (# Word#, Word# #)
plusWord2# a b = case addWordC# a b of (# low, carry #) -> (# int2Word# carry, low #)
timesWord2# a b = (# unsafeCoerce# (highProduct (W# a) (W# b)), timesWord# a b #)

-- | Multiplies by halves, none of whose sums overflows.
highProduct :: Word -> Word -> Word
highProduct a b = high a * high b + high middle + high (low middle + low a * high b)
  where
    middle = high a * low b + high (low a * low b)
    high x = x `unsafeShiftR` 32
    low x = x .&. 0xffffffff

-- | Whether the product needs its high word, that word, and the low one.
timesInt2# :: Int# -> Int# -> (# Int#, Int#, Int# #)
timesInt2# a b = (# high /=# uncheckedIShiftRA# low 63#, high, low #)
  where
    low = a *# b
    high = unsafeCoerce# (highProduct (W# (int2Word# a)) (W# (int2Word# b))) -# ifNegative a b -# ifNegative b a
    ifNegative x y = andI# (uncheckedIShiftRA# x 63#) y

mulIntMayOflo# :: Int# -> Int# -> Int#
mulIntMayOflo# a b = case timesInt2# a b of (# overflows, _, _ #) -> overflows

-- | Divides a high and a low word by a word that is greater than the high one.
quotRemWord2# :: Word# -> Word# -> Word# -> (# Word#, Word# #)
quotRemWord2# high low divisor = (# quotient, minusWord# low (timesWord# quotient divisor) #)
  where !(W# quotient) = fromInteger ((whole high `shiftL` 64 + whole low) `quot` whole divisor)
        whole n = toInteger (W# n)
