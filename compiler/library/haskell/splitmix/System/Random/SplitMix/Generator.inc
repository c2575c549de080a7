-- The generator of Steele, Lea and Flood's "Fast splittable pseudorandom number generators": the body of both
-- System.Random.SplitMix and System.Random.SplitMix32, which differ in their `Seed` and in how they mix its bits.
--
-- The state is a counter that goes up by an odd step, the gamma, and each output is the counter with its bits
-- scrambled. A split gives one of the two generators a new gamma.

-- | A splittable generator.
data SMGen = SMGen !Seed !Seed
  deriving Show

instance Read SMGen where
  readsPrec precedence = readParen (precedence > 10) $ \input ->
    [ (SMGen counter gamma, rest)
    | ("SMGen", fields) <- lex input, (counter, more) <- readsPrec 11 fields, (gamma, rest) <- readsPrec 11 more
    , odd gamma ]

instance NFData SMGen where rnf = rwhnf

-- | A generator from a seed.
mkSMGen :: Seed -> SMGen
mkSMGen seed = SMGen (scramble seed) (gammaFrom (seed + goldenGamma))

-- | The generator with this counter and gamma, which is made odd.
seedSMGen :: Seed -> Seed -> SMGen
seedSMGen counter gamma = SMGen counter (gamma .|. 1)

-- | 'seedSMGen' of a pair.
seedSMGen' :: (Seed, Seed) -> SMGen
seedSMGen' = uncurry seedSMGen

-- | The counter and the gamma.
unseedSMGen :: SMGen -> (Seed, Seed)
unseedSMGen (SMGen counter gamma) = (counter, gamma)

-- | A generator seeded from the clocks.
initSMGen :: IO SMGen
initSMGen = do
  wall <- systemWallTime
  cpu <- systemCpuTime
  pure (mkSMGen (fromIntegral wall + scramble (fromIntegral cpu)))

-- | A generator split off a global one.
newSMGen :: IO SMGen
newSMGen = atomicModifyIORef' global splitSMGen

global :: IORef SMGen
{-# NOINLINE global #-}
global = unsafePerformIO (initSMGen >>= newIORef)

-- | Two independent generators.
splitSMGen :: SMGen -> (SMGen, SMGen)
splitSMGen (SMGen counter gamma) = (SMGen second gamma, SMGen (scramble first) (gammaFrom second))
  where
    first = counter + gamma
    second = first + gamma

-- | A gamma with long runs of equal bits makes a poor generator, so every other bit of such a one is flipped.
gammaFrom :: Seed -> Seed
gammaFrom seed
  | popCount (gamma `xor` shiftR gamma 1) >= 3 * finiteBitSize gamma `quot` 8 = gamma
  | otherwise = gamma `xor` (maxBound `quot` 3 * 2)
  where gamma = scrambleGamma seed .|. 1

-- | Folds the high bits into the low ones.
shiftXor :: Int -> Seed -> Seed
{-# INLINE shiftXor #-}
shiftXor count word = word `xor` unsafeShiftR word count

nextSeed :: SMGen -> (Seed, SMGen)
{-# INLINE nextSeed #-}
nextSeed (SMGen counter gamma) = let { !next = counter + gamma; !word = scramble next } in (word, SMGen next gamma)

converted :: (a -> b) -> (a, SMGen) -> (b, SMGen)
{-# INLINE converted #-}
converted f (value, generator) = let !result = f value in (result, generator)

-- | Any 32 bits.
nextWord32 :: SMGen -> (Word32, SMGen)
nextWord32 = converted fromIntegral . nextSeed

-- | Any 'Int'.
nextInt :: SMGen -> (Int, SMGen)
nextInt = converted fromIntegral . nextWord64

-- | The high and the low half of 64 bits.
nextTwoWord32 :: SMGen -> (Word32, Word32, SMGen)
nextTwoWord32 generator = case nextWord64 generator of
  (word, next) -> (fromIntegral (shiftR word 32), fromIntegral word, next)

-- | A number from 0 up to, but without, 1.
nextDouble :: SMGen -> (Double, SMGen)
nextDouble = converted (\word -> fromIntegral (fromIntegral (shiftR word 11) :: Int) * 0x1p-53) . nextWord64

-- | A number from 0 up to, but without, 1.
nextFloat :: SMGen -> (Float, SMGen)
nextFloat = converted (\word -> fromIntegral (shiftR word 8) * 0x1p-24) . nextWord32

-- | A number between two others, which may be either of them.
nextInteger :: Integer -> Integer -> SMGen -> (Integer, SMGen)
nextInteger one other generator
  | one == other = (one, generator)
  | otherwise = converted (+ min one other) (rejectAbove range candidate generator)
  where
    range = abs (other - one)
    width = finiteBitSize goldenGamma
    (lowerDigits, topBit) = (integerBitLength range - 1) `quotRem` width
    candidate = appendDigits lowerDigits . converted (\top -> toInteger top .&. (bit (topBit + 1) - 1)) . nextSeed
    appendDigits 0 drawn = drawn
    appendDigits count (high, next) =
      appendDigits (count - 1) (converted (\digit -> shiftL high width + toInteger digit) (nextSeed next))

-- | A number from 0 up to a limit: without it, or for the primed function with it.
bitmaskWithRejection32, bitmaskWithRejection32' :: Word32 -> SMGen -> (Word32, SMGen)
bitmaskWithRejection32 0 = error "bitmaskWithRejection32 0"
bitmaskWithRejection32 limit = bitmaskWithRejection32' (limit - 1)
bitmaskWithRejection32' limit = masked limit nextWord32

-- | The same for 64 bits.
bitmaskWithRejection64, bitmaskWithRejection64' :: Word64 -> SMGen -> (Word64, SMGen)
bitmaskWithRejection64 0 = error "bitmaskWithRejection64 0"
bitmaskWithRejection64 limit = bitmaskWithRejection64' (limit - 1)
bitmaskWithRejection64' limit = masked limit nextWord64

masked :: (Ord w, Num w, FiniteBits w) => w -> (SMGen -> (w, SMGen)) -> SMGen -> (w, SMGen)
{-# INLINE masked #-}
masked limit draw = rejectAbove limit (converted (.&. mask) . draw)
  where mask = complement 0 `unsafeShiftR` countLeadingZeros (limit .|. 1)

rejectAbove :: Ord a => a -> (SMGen -> (a, SMGen)) -> SMGen -> (a, SMGen)
{-# INLINE rejectAbove #-}
rejectAbove limit draw = go
  where go generator = case draw generator of (value, next) -> if value > limit then go next else (value, next)
