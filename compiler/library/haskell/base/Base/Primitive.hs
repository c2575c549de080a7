{-# LANGUAGE NoImplicitPrelude #-}

-- | The machine's primitives, with their Haskell types. The bytecode's primitive table says what each means.
module Base.Primitive where

import Base.Types

-- | A mutable cell.
data Ref (a :: *)

-- | An array of values, indexed from 0.
data Slots (a :: *)

-- * Representations

-- | Gives a value another type with the same representation.
foreign import link "Base.Primitive.unchanged" unsafeCoerce :: a -> b

unchanged :: a -> a
unchanged x = x

-- | A character is its code point.
charToInt :: Char -> Int
charToInt c = unsafeCoerce c

-- | The character with this code point, which must be valid.
intToChar :: Int -> Char
intToChar n = unsafeCoerce n

-- | An 'Int' serves as an 'Integer'.
intToInteger :: Int -> Integer
intToInteger n = unsafeCoerce n

-- | A 'Float' is the 'Double' that equals it.
floatToDouble :: Float -> Double
floatToDouble x = unsafeCoerce x

-- * Actions

foreign import prim "io.return" returnIO :: a -> IO a
foreign import prim "io.bind" bindIO :: IO a -> (a -> IO b) -> IO b
foreign import prim "io.perform" unsafePerformIO :: IO a -> a

-- * Int

foreign import prim "int.add" intAdd :: Int -> Int -> Int
foreign import prim "int.sub" intSub :: Int -> Int -> Int
foreign import prim "int.mul" intMul :: Int -> Int -> Int
foreign import prim "int.quot" intQuot :: Int -> Int -> Int
foreign import prim "int.rem" intRem :: Int -> Int -> Int
foreign import prim "int.div" intDiv :: Int -> Int -> Int
foreign import prim "int.mod" intMod :: Int -> Int -> Int
foreign import prim "int.eq" intEq :: Int -> Int -> Bool
foreign import prim "int.ne" intNe :: Int -> Int -> Bool
foreign import prim "int.lt" intLt :: Int -> Int -> Bool
foreign import prim "int.le" intLe :: Int -> Int -> Bool
foreign import prim "int.and" intAnd :: Int -> Int -> Int
foreign import prim "int.or" intOr :: Int -> Int -> Int
foreign import prim "int.xor" intXor :: Int -> Int -> Int
foreign import prim "int.shiftLeft" intShiftLeft :: Int -> Int -> Int
foreign import prim "int.shiftRight" intShiftRight :: Int -> Int -> Int
foreign import prim "int.popCount" intPopCount :: Int -> Int
foreign import prim "int.leadingZeros" intLeadingZeros :: Int -> Int
foreign import prim "int.trailingZeros" intTrailingZeros :: Int -> Int
foreign import prim "int.toDouble" intToDouble :: Int -> Double

-- * Int, read as unsigned

foreign import prim "word.lt" wordLt :: Int -> Int -> Bool
foreign import prim "word.quot" wordQuot :: Int -> Int -> Int
foreign import prim "word.rem" wordRem :: Int -> Int -> Int
foreign import prim "word.shiftRight" wordShiftRight :: Int -> Int -> Int

-- * Integer

foreign import prim "integer.add" integerAdd :: Integer -> Integer -> Integer
foreign import prim "integer.sub" integerSub :: Integer -> Integer -> Integer
foreign import prim "integer.mul" integerMul :: Integer -> Integer -> Integer
foreign import prim "integer.quot" integerQuot :: Integer -> Integer -> Integer
foreign import prim "integer.rem" integerRem :: Integer -> Integer -> Integer
foreign import prim "integer.div" integerDiv :: Integer -> Integer -> Integer
foreign import prim "integer.mod" integerMod :: Integer -> Integer -> Integer
foreign import prim "integer.eq" integerEq :: Integer -> Integer -> Bool
foreign import prim "integer.ne" integerNe :: Integer -> Integer -> Bool
foreign import prim "integer.lt" integerLt :: Integer -> Integer -> Bool
foreign import prim "integer.le" integerLe :: Integer -> Integer -> Bool
foreign import prim "integer.gcd" integerGcd :: Integer -> Integer -> Integer
foreign import prim "integer.sqrt" integerSqrt :: Integer -> Integer
foreign import prim "integer.and" integerAnd :: Integer -> Integer -> Integer
foreign import prim "integer.or" integerOr :: Integer -> Integer -> Integer
foreign import prim "integer.xor" integerXor :: Integer -> Integer -> Integer
foreign import prim "integer.shift" integerShift :: Integer -> Int -> Integer
foreign import prim "integer.popCount" integerPopCount :: Integer -> Int
foreign import prim "integer.bitLength" integerBitLength :: Integer -> Int
foreign import prim "integer.toInt" integerToInt :: Integer -> Int
foreign import prim "integer.toDouble" integerToDouble :: Integer -> Int -> Double
foreign import prim "integer.show" integerShow :: Integer -> Bytes

-- * Double

foreign import prim "double.add" doubleAdd :: Double -> Double -> Double
foreign import prim "double.sub" doubleSub :: Double -> Double -> Double
foreign import prim "double.mul" doubleMul :: Double -> Double -> Double
foreign import prim "double.div" doubleDiv :: Double -> Double -> Double
foreign import prim "double.negate" doubleNegate :: Double -> Double
foreign import prim "double.abs" doubleAbs :: Double -> Double
foreign import prim "double.eq" doubleEq :: Double -> Double -> Bool
foreign import prim "double.lt" doubleLt :: Double -> Double -> Bool
foreign import prim "double.le" doubleLe :: Double -> Double -> Bool
foreign import prim "double.sqrt" doubleSqrt :: Double -> Double
foreign import prim "double.pow" doublePow :: Double -> Double -> Double
foreign import prim "double.exp" doubleExp :: Double -> Double
foreign import prim "double.expm1" doubleExpm1 :: Double -> Double
foreign import prim "double.log" doubleLog :: Double -> Double
foreign import prim "double.log1p" doubleLog1p :: Double -> Double
foreign import prim "double.sin" doubleSin :: Double -> Double
foreign import prim "double.cos" doubleCos :: Double -> Double
foreign import prim "double.tan" doubleTan :: Double -> Double
foreign import prim "double.asin" doubleAsin :: Double -> Double
foreign import prim "double.acos" doubleAcos :: Double -> Double
foreign import prim "double.atan" doubleAtan :: Double -> Double
foreign import prim "double.sinh" doubleSinh :: Double -> Double
foreign import prim "double.cosh" doubleCosh :: Double -> Double
foreign import prim "double.tanh" doubleTanh :: Double -> Double
foreign import prim "double.floor" doubleFloor :: Double -> Double
foreign import prim "double.round" doubleRound :: Double -> Double
foreign import prim "double.truncate" doubleTruncate :: Double -> Integer
foreign import prim "double.toBits" doubleToBits :: Double -> Int
foreign import prim "double.fromBits" doubleFromBits :: Int -> Double
foreign import prim "double.show" doubleShow :: Double -> Bytes

-- * Float

foreign import prim "float.narrow" floatNarrow :: Double -> Float
foreign import prim "float.toBits" floatToBits :: Float -> Int
foreign import prim "float.fromBits" floatFromBits :: Int -> Float
foreign import prim "float.show" floatShow :: Float -> Bytes

-- * Characters

foreign import prim "char.category" charCategory :: Char -> Int
foreign import prim "char.toUpper" charToUpper :: Char -> Char
foreign import prim "char.toLower" charToLower :: Char -> Char
foreign import prim "char.toTitle" charToTitle :: Char -> Char

-- * Strings

foreign import prim "string.unpack" stringUnpack :: Bytes -> String -> String

-- * Any value

foreign import prim "value.tag" valueTag :: a -> Int
foreign import prim "value.kind" valueKind :: a -> Int
foreign import prim "value.areEvaluated" valueAreEvaluated :: a -> b -> Bool
foreign import prim "value.same" valueSame :: a -> a -> Bool

-- * Cells

foreign import prim "ref.new" refNew :: a -> IO (Ref a)
foreign import prim "ref.read" refRead :: Ref a -> IO a
foreign import prim "ref.write" refWrite :: Ref a -> a -> IO ()

-- * Arrays of values

foreign import prim "array.new" arrayNew :: Int -> a -> IO (Slots a)
foreign import prim "array.length" arrayLength :: Slots a -> Int
foreign import prim "array.read" arrayRead :: Slots a -> Int -> IO a
foreign import prim "array.write" arrayWrite :: Slots a -> Int -> a -> IO ()
foreign import prim "array.copy" arrayCopy :: Slots a -> Int -> Slots a -> Int -> Int -> IO ()
foreign import prim "array.index" arrayIndex :: Slots a -> Int -> a

-- * Arrays of bytes

foreign import prim "bytes.new" bytesNew :: Int -> IO Bytes
foreign import prim "bytes.length" bytesLength :: Bytes -> Int
foreign import prim "bytes.copy" bytesCopy :: Bytes -> Int -> Bytes -> Int -> Int -> IO ()
foreign import prim "bytes.compare" bytesCompare :: Bytes -> Int -> Bytes -> Int -> Int -> Int
foreign import prim "bytes.find" bytesFind :: Bytes -> Int -> Int -> Int -> Int
foreign import prim "bytes.slice" bytesSlice :: Bytes -> Int -> Int -> Bytes
foreign import prim "bytes.read8" bytesRead8 :: Bytes -> Int -> IO Int
foreign import prim "bytes.write8" bytesWrite8 :: Bytes -> Int -> Int -> IO ()
foreign import prim "bytes.index8" bytesIndex8 :: Bytes -> Int -> Int
foreign import prim "bytes.read16" bytesRead16 :: Bytes -> Int -> IO Int
foreign import prim "bytes.write16" bytesWrite16 :: Bytes -> Int -> Int -> IO ()
foreign import prim "bytes.index16" bytesIndex16 :: Bytes -> Int -> Int
foreign import prim "bytes.read32" bytesRead32 :: Bytes -> Int -> IO Int
foreign import prim "bytes.write32" bytesWrite32 :: Bytes -> Int -> Int -> IO ()
foreign import prim "bytes.index32" bytesIndex32 :: Bytes -> Int -> Int
foreign import prim "bytes.read64" bytesRead64 :: Bytes -> Int -> IO Int
foreign import prim "bytes.write64" bytesWrite64 :: Bytes -> Int -> Int -> IO ()
foreign import prim "bytes.index64" bytesIndex64 :: Bytes -> Int -> Int
foreign import prim "bytes.readDouble" bytesReadDouble :: Bytes -> Int -> IO Double
foreign import prim "bytes.writeDouble" bytesWriteDouble :: Bytes -> Int -> Double -> IO ()
foreign import prim "bytes.indexDouble" bytesIndexDouble :: Bytes -> Int -> Double

-- * Exceptions

foreign import prim "exception.raise" exceptionRaise :: e -> a
foreign import prim "exception.throw" exceptionThrow :: e -> IO a
foreign import prim "exception.catch" exceptionCatch :: IO a -> (e -> IO a) -> IO a

-- * The program

foreign import prim "program.abort" programAbort :: Bytes -> a
foreign import prim "program.exit" programExit :: Int -> IO a
foreign import prim "system.noteException" systemNoteException :: IO ()
foreign import prim "program.argumentCount" programArgumentCount :: IO Int
foreign import prim "program.argument" programArgument :: Int -> IO Bytes

-- * The system

foreign import prim "system.environment" systemEnvironment :: IO Bytes
foreign import prim "system.cpuTime" systemCpuTime :: IO Int
foreign import prim "system.wallTime" systemWallTime :: IO Int
foreign import prim "system.realTime" systemRealTime :: IO Int

-- * Streams

foreign import prim "file.open" fileOpen :: Bytes -> Int -> IO Int
foreign import prim "stream.own" streamOwn :: Int -> Ref a -> IO ()
foreign import prim "stream.markLazy" streamMarkLazy :: Int -> IO ()
foreign import prim "stream.closeLost" streamCloseLost :: IO ()
foreign import prim "stream.close" streamClose :: Int -> IO ()
foreign import prim "stream.flush" streamFlush :: Int -> IO ()
foreign import prim "stream.setBuffering" streamSetBuffering :: Int -> Int -> IO ()
foreign import prim "stream.setEncoding" streamSetEncoding :: Int -> Int -> Int -> IO ()
foreign import prim "stream.setCodePage" streamSetCodePage :: Int -> Bytes -> IO ()
foreign import prim "stream.setNewlines" streamSetNewlines :: Int -> Int -> Int -> IO ()
foreign import prim "stream.write" streamWrite :: Int -> Bytes -> Int -> Int -> IO ()
foreign import prim "stream.writeText" streamWriteText :: Int -> Bytes -> Int -> Int -> IO ()
foreign import prim "stream.writeChar" streamWriteChar :: Int -> Char -> IO ()
foreign import prim "stream.atEnd" streamAtEnd :: Int -> IO Bool
foreign import prim "stream.readLine" streamReadLine :: Int -> IO Bytes
foreign import prim "stream.take" streamTake :: Int -> Int -> Int -> IO Bytes
foreign import prim "stream.decode" streamDecode :: Int -> Int -> IO Bytes
foreign import prim "stream.decodeLine" streamDecodeLine :: Int -> IO Bytes
foreign import prim "stream.decodeChar" streamDecodeChar :: Int -> Int -> IO Int
foreign import prim "stream.unpack" streamUnpack :: Int -> String -> IO String
foreign import prim "stream.diagnosis" streamDiagnosis :: Bytes -> IO Bytes
foreign import prim "stream.seek" streamSeek :: Int -> Int -> Int -> IO Int
foreign import prim "stream.setSize" streamSetSize :: Int -> Int -> IO ()
foreign import prim "stream.isTerminal" streamIsTerminal :: Int -> IO Bool
