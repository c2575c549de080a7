//! The primitive table: each primitive's name, operands, purity and meaning, stated once.
//!
//! A `Char` is an `Int`, a `Float` is the `Double` that equals it, and the sized integers are `Int`s that
//! the library narrows. An `Int` serves as an `Integer`, and an `Integer` that fits in 64 bits as an
//! `Int`. Text is UTF-8 in which surrogates are encoded like other code points. A stream is an `Int`;
//! 0, 1 and 2 are the standard ones. Every index is checked.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// What a primitive takes or gives.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Operand {
    /// Anything, as it is: an operand is not evaluated, and a result may be unevaluated.
    Lazy,
    /// Anything, evaluated.
    Value,
    Int,
    Integer,
    Double,
    Bool,
    Unit,
    /// An array of bytes.
    Bytes,
    /// An array of values.
    Array,
    /// A mutable cell.
    Ref,
    /// The primitive does not return.
    Never,
}

/// What a compiler may do with a primitive whose operands are of the right kinds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Purity {
    /// It takes constant time and cannot fail, so it may run early.
    Cheap,
    /// It has no effect, but may fail or take long.
    Pure,
    /// It must run exactly once, in order.
    Effect,
}

macro_rules! primitives {
    ($(
        $(#[doc = $meaning:literal])+
        $purity:ident $name:literal $variant:ident($($operand:ident),*) -> $result:ident;
    )*) => {
        /// An operation that the machine provides.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Primitive {$(
            $(#[doc = $meaning])+
            $variant,
        )*}

        impl Primitive {
            pub const ALL: &[Primitive] = &[$(Primitive::$variant),*];

            pub fn named(name: &str) -> Option<Primitive> {
                match name {
                    $($name => Some(Primitive::$variant),)*
                    _ => None,
                }
            }

            /// The name by which files and the library know it.
            pub fn name(self) -> &'static str {
                match self { $(Primitive::$variant => $name,)* }
            }

            #[inline]
            pub fn operands(self) -> &'static [Operand] {
                match self { $(Primitive::$variant => &[$(Operand::$operand),*],)* }
            }

            pub fn result(self) -> Operand {
                match self { $(Primitive::$variant => Operand::$result,)* }
            }

            pub fn purity(self) -> Purity {
                match self { $(Primitive::$variant => Purity::$purity,)* }
            }

            /// What it does, for the reference page.
            pub fn meaning(self) -> &'static str {
                match self { $(Primitive::$variant => concat!($($meaning),+).trim_ascii(),)* }
            }
        }
    };
}

impl Primitive {
    pub fn arity(self) -> usize {
        self.operands().len()
    }

    pub fn has_effect(self) -> bool {
        self.purity() == Purity::Effect
    }
}

impl Serialize for Primitive {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> Deserialize<'de> for Primitive {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Primitive, D::Error> {
        let name = String::deserialize(deserializer)?;
        let unknown = || de::Error::custom(format_args!("unknown primitive {:?}", crate::abbreviated(&name)));
        Primitive::named(&name).ok_or_else(unknown)
    }
}

primitives! {
    /// The sum, wrapping at 64 bits.
    Cheap "int.add" IntAdd(Int, Int) -> Int;
    /// The difference, wrapping.
    Cheap "int.sub" IntSub(Int, Int) -> Int;
    /// The product, wrapping.
    Cheap "int.mul" IntMul(Int, Int) -> Int;
    /// The quotient, rounded towards zero. Faults on a zero divisor and on overflow.
    Pure "int.quot" IntQuot(Int, Int) -> Int;
    /// The remainder of `int.quot`. Faults on a zero divisor.
    Pure "int.rem" IntRem(Int, Int) -> Int;
    /// The quotient, rounded down. Faults on a zero divisor and on overflow.
    Pure "int.div" IntDiv(Int, Int) -> Int;
    /// The remainder of `int.div`. Faults on a zero divisor.
    Pure "int.mod" IntMod(Int, Int) -> Int;
    /// Equality.
    Cheap "int.eq" IntEq(Int, Int) -> Bool;
    /// Inequality.
    Cheap "int.ne" IntNe(Int, Int) -> Bool;
    /// Less than.
    Cheap "int.lt" IntLt(Int, Int) -> Bool;
    /// Less than or equal.
    Cheap "int.le" IntLe(Int, Int) -> Bool;
    /// Bitwise and.
    Cheap "int.and" IntAnd(Int, Int) -> Int;
    /// Bitwise or.
    Cheap "int.or" IntOr(Int, Int) -> Int;
    /// Bitwise exclusive or.
    Cheap "int.xor" IntXor(Int, Int) -> Int;
    /// Shifts left; 0 for a count outside 0 to 63.
    Cheap "int.shiftLeft" IntShiftLeft(Int, Int) -> Int;
    /// Shifts right, keeping the sign; as by 63 for a count outside 0 to 63.
    Cheap "int.shiftRight" IntShiftRight(Int, Int) -> Int;
    /// The number of set bits.
    Cheap "int.popCount" IntPopCount(Int) -> Int;
    /// The number of zeros above the highest set bit.
    Cheap "int.leadingZeros" IntLeadingZeros(Int) -> Int;
    /// The number of zeros below the lowest set bit.
    Cheap "int.trailingZeros" IntTrailingZeros(Int) -> Int;
    /// The nearest double.
    Cheap "int.toDouble" IntToDouble(Int) -> Double;

    /// Less than, unsigned.
    Cheap "word.lt" WordLt(Int, Int) -> Bool;
    /// The unsigned quotient. Faults on a zero divisor.
    Pure "word.quot" WordQuot(Int, Int) -> Int;
    /// The unsigned remainder. Faults on a zero divisor.
    Pure "word.rem" WordRem(Int, Int) -> Int;
    /// Shifts zeros in from the left; 0 for a count outside 0 to 63.
    Cheap "word.shiftRight" WordShiftRight(Int, Int) -> Int;

    /// The sum.
    Pure "integer.add" IntegerAdd(Integer, Integer) -> Integer;
    /// The difference.
    Pure "integer.sub" IntegerSub(Integer, Integer) -> Integer;
    /// The product.
    Pure "integer.mul" IntegerMul(Integer, Integer) -> Integer;
    /// The quotient, rounded towards zero. Faults on a zero divisor.
    Pure "integer.quot" IntegerQuot(Integer, Integer) -> Integer;
    /// The remainder of `integer.quot`.
    Pure "integer.rem" IntegerRem(Integer, Integer) -> Integer;
    /// The quotient, rounded down. Faults on a zero divisor.
    Pure "integer.div" IntegerDiv(Integer, Integer) -> Integer;
    /// The remainder of `integer.div`.
    Pure "integer.mod" IntegerMod(Integer, Integer) -> Integer;
    /// Equality.
    Pure "integer.eq" IntegerEq(Integer, Integer) -> Bool;
    /// Inequality.
    Pure "integer.ne" IntegerNe(Integer, Integer) -> Bool;
    /// Less than.
    Pure "integer.lt" IntegerLt(Integer, Integer) -> Bool;
    /// Less than or equal.
    Pure "integer.le" IntegerLe(Integer, Integer) -> Bool;
    /// The greatest common divisor, never negative; 0 for two zeros.
    Pure "integer.gcd" IntegerGcd(Integer, Integer) -> Integer;
    /// The square root, rounded down. A negative number is a misuse.
    Pure "integer.sqrt" IntegerSqrt(Integer) -> Integer;
    /// Bitwise and, in two's complement.
    Pure "integer.and" IntegerAnd(Integer, Integer) -> Integer;
    /// Bitwise or.
    Pure "integer.or" IntegerOr(Integer, Integer) -> Integer;
    /// Bitwise exclusive or.
    Pure "integer.xor" IntegerXor(Integer, Integer) -> Integer;
    /// Multiplies by a power of two, which may be negative, rounding down.
    Pure "integer.shift" IntegerShift(Integer, Int) -> Integer;
    /// The number of set bits in the magnitude.
    Pure "integer.popCount" IntegerPopCount(Integer) -> Int;
    /// The number of bits in the magnitude; 0 for zero.
    Cheap "integer.bitLength" IntegerBitLength(Integer) -> Int;
    /// The low 64 bits, in two's complement.
    Cheap "integer.toInt" IntegerToInt(Integer) -> Int;
    /// The double nearest to the integer times two to the given power; ties go to even.
    Pure "integer.toDouble" IntegerToDouble(Integer, Int) -> Double;
    /// The decimal digits, after a minus sign if it is negative.
    Pure "integer.show" IntegerShow(Integer) -> Bytes;

    /// The sum.
    Cheap "double.add" DoubleAdd(Double, Double) -> Double;
    /// The difference.
    Cheap "double.sub" DoubleSub(Double, Double) -> Double;
    /// The product.
    Cheap "double.mul" DoubleMul(Double, Double) -> Double;
    /// The quotient.
    Cheap "double.div" DoubleDiv(Double, Double) -> Double;
    /// The same with the other sign.
    Cheap "double.negate" DoubleNegate(Double) -> Double;
    /// The same with a positive sign.
    Cheap "double.abs" DoubleAbs(Double) -> Double;
    /// Equality, false for a NaN.
    Cheap "double.eq" DoubleEq(Double, Double) -> Bool;
    /// Less than, false for a NaN.
    Cheap "double.lt" DoubleLt(Double, Double) -> Bool;
    /// Less than or equal, false for a NaN.
    Cheap "double.le" DoubleLe(Double, Double) -> Bool;
    /// The square root.
    Cheap "double.sqrt" DoubleSqrt(Double) -> Double;
    /// The first to the power of the second.
    Pure "double.pow" DoublePow(Double, Double) -> Double;
    /// The exponential.
    Pure "double.exp" DoubleExp(Double) -> Double;
    /// The exponential less one.
    Pure "double.expm1" DoubleExpm1(Double) -> Double;
    /// The natural logarithm.
    Pure "double.log" DoubleLog(Double) -> Double;
    /// The natural logarithm of one more.
    Pure "double.log1p" DoubleLog1p(Double) -> Double;
    /// The sine.
    Pure "double.sin" DoubleSin(Double) -> Double;
    /// The cosine.
    Pure "double.cos" DoubleCos(Double) -> Double;
    /// The tangent.
    Pure "double.tan" DoubleTan(Double) -> Double;
    /// The inverse sine.
    Pure "double.asin" DoubleAsin(Double) -> Double;
    /// The inverse cosine.
    Pure "double.acos" DoubleAcos(Double) -> Double;
    /// The inverse tangent.
    Pure "double.atan" DoubleAtan(Double) -> Double;
    /// The hyperbolic sine.
    Pure "double.sinh" DoubleSinh(Double) -> Double;
    /// The hyperbolic cosine.
    Pure "double.cosh" DoubleCosh(Double) -> Double;
    /// The hyperbolic tangent.
    Pure "double.tanh" DoubleTanh(Double) -> Double;
    /// The inverse hyperbolic sine.
    Pure "double.asinh" DoubleAsinh(Double) -> Double;
    /// The inverse hyperbolic cosine.
    Pure "double.acosh" DoubleAcosh(Double) -> Double;
    /// The inverse hyperbolic tangent.
    Pure "double.atanh" DoubleAtanh(Double) -> Double;
    /// A function of C, of the first double alone or of both: cbrt (0), exp2, log2, log10, erf, erfc, lgamma, tgamma, j0, j1, y0, y1 (11), atan2, hypot, fmod or remainder (15). Any other is NaN.
    Pure "double.special" DoubleSpecial(Double, Int, Double) -> Double;
    /// Rounds down to a whole number.
    Cheap "double.floor" DoubleFloor(Double) -> Double;
    /// Rounds to the nearest whole number; ties go to even.
    Cheap "double.round" DoubleRound(Double) -> Double;
    /// Rounds towards zero. An infinity or a NaN is read as if its exponent were an ordinary one.
    Pure "double.truncate" DoubleTruncate(Double) -> Integer;
    /// The IEEE 754 bits.
    Cheap "double.toBits" DoubleToBits(Double) -> Int;
    /// The double with these bits.
    Cheap "double.fromBits" DoubleFromBits(Int) -> Double;
    /// The shortest digits that read back as the same finite number, as in `-1.25e-3` and `1e0`.
    Pure "double.show" DoubleShow(Double) -> Bytes;

    /// The nearest single-precision number.
    Cheap "float.narrow" FloatNarrow(Double) -> Double;
    /// The 32 bits of the nearest single-precision number.
    Cheap "float.toBits" FloatToBits(Double) -> Int;
    /// The single-precision number with these low 32 bits.
    Cheap "float.fromBits" FloatFromBits(Int) -> Double;
    /// As `double.show`, for a single-precision number.
    Pure "float.show" FloatShow(Double) -> Bytes;

    /// The Unicode general category, numbered as in Haskell's `GeneralCategory`.
    Cheap "char.category" CharCategory(Int) -> Int;
    /// The simple upper-case mapping.
    Cheap "char.toUpper" CharToUpper(Int) -> Int;
    /// The simple lower-case mapping.
    Cheap "char.toLower" CharToLower(Int) -> Int;
    /// The simple title-case mapping.
    Cheap "char.toTitle" CharToTitle(Int) -> Int;

    /// The list of the text's characters, ending in the given list. A bad byte gives U+FFFD.
    Pure "string.unpack" StringUnpack(Bytes, Lazy) -> Lazy;
    /// The number of characters from one offset up to another: the bytes that do not continue one.
    Pure "text.length" TextLength(Bytes, Int, Int) -> Int;
    /// Between two offsets, the offset after this many characters; the first offset for none or fewer.
    Pure "text.skip" TextSkip(Bytes, Int, Int, Int) -> Int;
    /// Between two offsets, the offset at which well-formed UTF-8 without surrogates stops.
    Pure "text.validate" TextValidate(Bytes, Int, Int) -> Int;

    /// The tag of a value's constructor.
    Cheap "value.tag" ValueTag(Value) -> Int;
    /// 0 for a whole number, 1 for a function, 2 for a constructor, 3 for anything else.
    Cheap "value.kind" ValueKind(Value) -> Int;
    /// Whether both are values already. It evaluates nothing, and an implementation may always say no.
    Cheap "value.areEvaluated" ValueAreEvaluated(Lazy, Lazy) -> Bool;

    /// A new cell.
    Effect "ref.new" RefNew(Lazy) -> Ref;
    /// A new cell, which the collector may fill with `[]` instead when such cells alone hold much memory.
    Effect "ref.newSoft" RefNewSoft(Lazy) -> Ref;
    /// What the cell holds.
    Effect "ref.read" RefRead(Ref) -> Lazy;
    /// Replaces what the cell holds.
    Effect "ref.write" RefWrite(Ref, Lazy) -> Unit;

    /// Whether two cells or arrays are one and the same.
    Cheap "value.same" ValueSame(Value, Value) -> Bool;

    /// A new array of this length, full of this value.
    Effect "array.new" ArrayNew(Int, Lazy) -> Array;
    /// The number of elements.
    Cheap "array.length" ArrayLength(Array) -> Int;
    /// An element.
    Effect "array.read" ArrayRead(Array, Int) -> Lazy;
    /// Replaces an element.
    Effect "array.write" ArrayWrite(Array, Int, Lazy) -> Unit;
    /// Copies from an array and index to an array and index this many elements, which may overlap.
    Effect "array.copy" ArrayCopy(Array, Int, Array, Int, Int) -> Unit;
    /// An element of an array that is no longer written to.
    Pure "array.index" ArrayIndex(Array, Int) -> Lazy;

    /// A new array of this many zero bytes.
    Effect "bytes.new" BytesNew(Int) -> Bytes;
    /// The number of bytes.
    Cheap "bytes.length" BytesLength(Bytes) -> Int;
    /// Copies from an array and offset to an array and offset this many bytes, which may overlap.
    Effect "bytes.copy" BytesCopy(Bytes, Int, Bytes, Int, Int) -> Unit;
    /// Compares this many bytes from two offsets: -1, 0 or 1.
    Pure "bytes.compare" BytesCompare(Bytes, Int, Bytes, Int, Int) -> Int;
    /// The offset of a byte (the last operand) from one offset up to another, or -1.
    Pure "bytes.find" BytesFind(Bytes, Int, Int, Int) -> Int;
    /// A copy, from an offset, of this many bytes.
    Pure "bytes.slice" BytesSlice(Bytes, Int, Int) -> Bytes;
    /// The unsigned byte at an index.
    Effect "bytes.read8" BytesRead8(Bytes, Int) -> Int;
    /// Replaces the unsigned byte at an index.
    Effect "bytes.write8" BytesWrite8(Bytes, Int, Int) -> Unit;
    /// As `bytes.read8`, of an array that is no longer written to.
    Pure "bytes.index8" BytesIndex8(Bytes, Int) -> Int;
    /// The unsigned 16-bit element at an index.
    Effect "bytes.read16" BytesRead16(Bytes, Int) -> Int;
    /// Replaces the unsigned 16-bit element at an index.
    Effect "bytes.write16" BytesWrite16(Bytes, Int, Int) -> Unit;
    /// As `bytes.read16`, of an array that is no longer written to.
    Pure "bytes.index16" BytesIndex16(Bytes, Int) -> Int;
    /// The unsigned 32-bit element at an index.
    Effect "bytes.read32" BytesRead32(Bytes, Int) -> Int;
    /// Replaces the unsigned 32-bit element at an index.
    Effect "bytes.write32" BytesWrite32(Bytes, Int, Int) -> Unit;
    /// As `bytes.read32`, of an array that is no longer written to.
    Pure "bytes.index32" BytesIndex32(Bytes, Int) -> Int;
    /// The 64-bit element at an index.
    Effect "bytes.read64" BytesRead64(Bytes, Int) -> Int;
    /// Replaces the 64-bit element at an index.
    Effect "bytes.write64" BytesWrite64(Bytes, Int, Int) -> Unit;
    /// As `bytes.read64`, of an array that is no longer written to.
    Pure "bytes.index64" BytesIndex64(Bytes, Int) -> Int;
    /// The double at an index.
    Effect "bytes.readDouble" BytesReadDouble(Bytes, Int) -> Double;
    /// Replaces the double at an index.
    Effect "bytes.writeDouble" BytesWriteDouble(Bytes, Int, Double) -> Unit;
    /// As `bytes.readDouble`, of an array that is no longer written to.
    Pure "bytes.indexDouble" BytesIndexDouble(Bytes, Int) -> Double;
    /// Writes a number (the last operand) at an offset as `integer.show` does, and gives the offset after it.
    Effect "bytes.writeDecimal" BytesWriteDecimal(Bytes, Int, Int) -> Int;

    /// Raises an exception. Each thunk under evaluation will raise it again.
    Pure "exception.raise" ExceptionRaise(Lazy) -> Never;
    /// Raises an exception, in order with other effects.
    Effect "exception.throw" ExceptionThrow(Lazy) -> Never;
    /// Applies an action to `()`. If that raises an exception, applies the handler to it and `()`. Gives what either returns.
    Effect "exception.catch" ExceptionCatch(Lazy, Lazy) -> Lazy;
    /// Raises an exception from outside. Each thunk under evaluation goes on from here if it is needed again.
    Effect "exception.interrupt" ExceptionInterrupt(Lazy) -> Unit;

    /// Has each event apply a function to its number, a thunk and `()`, between two instructions. The events are the end of a turn (0), a signal (1), a signal during a wait (2), an operation that would wait (3), and a thunk that another thread is evaluating (4). Every exception puts the number 3 in the cell.
    Effect "thread.listen" ThreadListen(Lazy, Ref) -> Unit;
    /// Begins a turn, and says whether its length comes from a seed. Events 0, 3 and 4 come only after the first.
    Effect "thread.turn" ThreadTurn() -> Bool;
    /// Parks the stack in the first cell, and goes on as `thread.resume` does with the second.
    Effect "thread.switch" ThreadSwitch(Ref, Ref) -> Unit;
    /// Drops the stack, and empties the cell. It goes on with the stack that was parked there, which works once, or applies what was there to `()`.
    Effect "thread.resume" ThreadResume(Ref) -> Unit;
    /// Whether this is a thunk under evaluation.
    Effect "thread.isBusy" ThreadIsBusy(Lazy) -> Bool;
    /// Collects all garbage. It gives a byte for each element: 1 if nothing but this array has reached it.
    Effect "thread.collect" ThreadCollect(Array) -> Bytes;

    /// Under a key, waits for a `system.wallTime`; or, if that is negative, for what the last event 3 was about.
    Effect "wait.begin" WaitBegin(Int, Int) -> Unit;
    /// Ends the wait under a key, if there is one.
    Effect "wait.cancel" WaitCancel(Int) -> Unit;
    /// The key of a wait that is over, or -1. It looks (0), or sleeps until there is one or a signal has come (1).
    Effect "wait.next" WaitNext(Int) -> Int;

    /// Has a signal act as it does by default (0), be ignored (1), be caught (2), or be caught once (3).
    Effect "signal.set" SignalSet(Int, Int) -> Unit;
    /// A signal that has been caught, or 0.
    Effect "signal.next" SignalNext() -> Int;

    /// A weak reference: its key keeps its value and its finalizer alive, and they do not keep the key. `()` is no finalizer.
    Effect "weak.new" WeakNew(Lazy, Lazy, Value) -> Int;
    /// Its value, or the second operand if it is dead.
    Effect "weak.read" WeakRead(Int, Lazy) -> Lazy;
    /// Kills it. It gives the finalizer, or the second operand if there is none or it was dead.
    Effect "weak.kill" WeakKill(Int, Lazy) -> Lazy;
    /// The finalizer of one whose key a collection has found dead, once, or else the operand.
    Effect "weak.next" WeakNext(Lazy) -> Lazy;
    /// A number that only this node has. It may get another when it is evaluated.
    Effect "weak.name" WeakName(Lazy) -> Int;

    /// Ends the run as a failure with this message.
    Pure "program.abort" ProgramAbort(Bytes) -> Never;
    /// Flushes every stream and ends the run with this status.
    Effect "program.exit" ProgramExit(Int) -> Never;
    /// Ends the run as Ctrl-C does where it is not caught.
    Effect "program.interrupt" ProgramInterrupt() -> Never;
    /// The number of arguments, counting the program's name.
    Effect "program.argumentCount" ProgramArgumentCount() -> Int;
    /// An argument; 0 is the program's name.
    Effect "program.argument" ProgramArgument(Int) -> Bytes;

    /// The environment: each `name=value` followed by a zero byte. Empty in the sandbox.
    Effect "system.environment" SystemEnvironment() -> Bytes;
    /// The processor time used, in nanoseconds.
    Effect "system.cpuTime" SystemCpuTime() -> Int;
    /// The nanoseconds since the run began.
    Effect "system.wallTime" SystemWallTime() -> Int;
    /// The nanoseconds since 1970 began in UTC, not counting leap seconds.
    Effect "system.realTime" SystemRealTime() -> Int;
    /// The path of the executable file of this process.
    Effect "system.executable" SystemExecutable() -> Bytes;
    /// The id of this process (0), its parent (1), its group (2), the real (3) and effective (4) user, or their groups (5, 6).
    Effect "system.identity" SystemIdentity(Int) -> Int;
    /// Tells the host that the coming `program.exit` is due to an exception that nothing caught.
    Effect "system.noteException" SystemNoteException() -> Unit;

    /// Opens a path to read (0), write (1), append (2), or read and write (3), giving a stream.
    Effect "file.open" FileOpen(Bytes, Int) -> Int;
    /// 0 if nothing is at the path, 1 for a file, 2 for a folder.
    Effect "file.kind" FileKind(Bytes) -> Int;
    /// Removes a file.
    Effect "file.remove" FileRemove(Bytes) -> Unit;
    /// Makes a file that must be new, with these permissions, and opens it to read and write.
    Effect "file.create" FileCreate(Bytes, Int) -> Int;
    /// Of a link (0) or its target (1), in 64 bits each: device, inode, mode, links, user, group, special device, size, and the seconds and nanoseconds of access, modification and change.
    Effect "file.status" FileStatus(Bytes, Int) -> Bytes;
    /// Faults unless the process may read (4), write (2) and execute (1) the file, as far as the bits ask.
    Effect "file.access" FileAccess(Bytes, Int) -> Unit;
    /// The names in a folder, each followed by a zero byte, without `.` and `..`.
    Effect "file.list" FileList(Bytes) -> Bytes;
    /// Makes a folder with these permissions.
    Effect "file.makeFolder" FileMakeFolder(Bytes, Int) -> Unit;
    /// Removes an empty folder.
    Effect "file.removeFolder" FileRemoveFolder(Bytes) -> Unit;
    /// Makes a folder the one that the program's relative paths, and its children, start from.
    Effect "file.enterFolder" FileEnterFolder(Bytes) -> Unit;
    /// Moves what is at the first path to the second.
    Effect "file.rename" FileRename(Bytes, Bytes) -> Unit;
    /// Makes the second path a hard (0) or symbolic (1) link to the first.
    Effect "file.link" FileLink(Bytes, Bytes, Int) -> Unit;
    /// The target of a symbolic link.
    Effect "file.readLink" FileReadLink(Bytes) -> Bytes;
    /// The absolute path, without links, of something that exists.
    Effect "file.resolve" FileResolve(Bytes) -> Bytes;
    /// Sets the permission bits.
    Effect "file.setPermissions" FileSetPermissions(Bytes, Int) -> Unit;
    /// Sets the user and the group; -1 leaves one as it is.
    Effect "file.setOwner" FileSetOwner(Bytes, Int, Int) -> Unit;
    /// Sets the times of access and modification, in nanoseconds since 1970; the least `Int` leaves one as it is.
    Effect "file.setTimes" FileSetTimes(Bytes, Int, Int) -> Unit;

    /// Flushes and closes a stream.
    Effect "stream.close" StreamClose(Int) -> Unit;
    /// Writes out what is buffered.
    Effect "stream.flush" StreamFlush(Int) -> Unit;
    /// Flushes after every write (0), every line (1), or when the buffer is full (2).
    Effect "stream.setBuffering" StreamSetBuffering(Int, Int) -> Unit;
    /// Writes a character as UTF-8.
    Effect "stream.putChar" StreamPutChar(Int, Int) -> Unit;
    /// Writes, from an offset, this many bytes.
    Effect "stream.write" StreamWrite(Int, Bytes, Int, Int) -> Unit;
    /// Reads a UTF-8 character, or gives -1 at the end.
    Effect "stream.getChar" StreamGetChar(Int) -> Int;
    /// As `stream.getChar`, but leaves the character to be read again.
    Effect "stream.peekChar" StreamPeekChar(Int) -> Int;
    /// Whether there is nothing more to read.
    Effect "stream.atEnd" StreamAtEnd(Int) -> Bool;
    /// Reads up to and including a newline; empty at the end.
    Effect "stream.readLine" StreamReadLine(Int) -> Bytes;
    /// Reads what is ready, at least one byte and at most this many; empty at the end.
    Effect "stream.read" StreamRead(Int, Int) -> Bytes;
    /// As `stream.read`, of a few thousand bytes at most that end with a whole character.
    Effect "stream.readText" StreamReadText(Int) -> Bytes;
    /// Moves by an offset from the start (0), here (1) or the end (2), and gives the new position.
    Effect "stream.seek" StreamSeek(Int, Int, Int) -> Int;
    /// Cuts or extends a file to this size.
    Effect "stream.setSize" StreamSetSize(Int, Int) -> Unit;
    /// Whether the stream is a terminal.
    Effect "stream.isTerminal" StreamIsTerminal(Int) -> Bool;
    /// Has the stream closed once nothing reaches the cell, unless it is a standard one. Without an owner, the standard output ends the run when its reader has gone.
    Effect "stream.own" StreamOwn(Int, Ref) -> Unit;
    /// Notes that the stream is read lazily, so that meeting its lock brings on a collection.
    Effect "stream.markLazy" StreamMarkLazy(Int) -> Unit;
    /// Closes the streams whose owners nothing reaches, at once.
    Effect "stream.closeLost" StreamCloseLost() -> Unit;
    /// Chooses UTF-8 (0), the same with a byte-order mark (1), low bytes (2), Latin-1 (3), ASCII (4), or UTF-16 (5 to 7) or UTF-32 (8 to 10) with a mark, big-endian or little-endian. What does not fit then faults (0), is dropped (1), is replaced (2), or is a byte kept as a surrogate (3).
    Effect "stream.setEncoding" StreamSetEncoding(Int, Int, Int) -> Unit;
    /// Chooses the encoding that is ASCII below 128, and then has the characters of this text; U+FFFD is a gap.
    Effect "stream.setCodePage" StreamSetCodePage(Int, Bytes) -> Unit;
    /// Whether (1) or not (0) a newline is a return and a newline in decoded input, and in encoded output.
    Effect "stream.setNewlines" StreamSetNewlines(Int, Int, Int) -> Unit;
    /// As `stream.write`, of text to be encoded. It stops at a character that faults.
    Effect "stream.writeText" StreamWriteText(Int, Bytes, Int, Int) -> Unit;
    /// Encodes and writes a character.
    Effect "stream.writeChar" StreamWriteChar(Int, Int) -> Unit;
    /// Reads at most this many bytes: those that have arrived (0), the same once there is one (1), a piece that is the same however they arrive if instructions are counted (2), or all (3).
    Effect "stream.take" StreamTake(Int, Int, Int) -> Bytes;
    /// As `stream.take`, of some thousands of bytes at most, decoded. The end is a fault for manner 0, and otherwise empty.
    Effect "stream.decode" StreamDecode(Int, Int) -> Bytes;
    /// Reads and decodes a line, without its newline. The end is a fault.
    Effect "stream.decodeLine" StreamDecodeLine(Int) -> Bytes;
    /// Decodes a character, and leaves it (0) or passes it (1). It gives -1 at the end.
    Effect "stream.decodeChar" StreamDecodeChar(Int, Int) -> Int;
    /// A list of characters, decoded as they are needed, that goes on with the given list at the end or at a failure. An implementation may go on with it sooner.
    Effect "stream.unpack" StreamUnpack(Int, Lazy) -> Lazy;
    /// If this message tells of input that did not decode, a line on where the last such input went wrong.
    Effect "stream.diagnosis" StreamDiagnosis(Bytes) -> Bytes;
    /// Waits until a `system.wallTime`, or for ever if that is negative, for one of these events, and gives its index or -1. An event, in 64 bits, is twice a stream to read from, or one more to write.
    Effect "stream.poll" StreamPoll(Bytes, Int) -> Int;
    /// As `file.status`, of an open stream.
    Effect "stream.status" StreamStatus(Int) -> Bytes;
    /// Makes the second stream, or a new one for -1, lead where the first does, and gives it.
    Effect "stream.duplicate" StreamDuplicate(Int, Int) -> Int;

    /// Whether (1) or not (0) a stream's terminal echoes (0), gathers lines (1) or makes signals of keys (2); or its width (3).
    Effect "terminal.get" TerminalGet(Int, Int) -> Int;
    /// Changes one of the first three, for as long as the program runs.
    Effect "terminal.set" TerminalSet(Int, Int, Int) -> Unit;

    /// A new pipe: the stream to read from, one below that to write to.
    Effect "process.pipe" ProcessPipe() -> Int;
    /// Starts a child, given its words and its environment (each string followed by a zero byte), a search path, a folder or nothing, and in 64 bits each: three streams, a new group (1) or session (2), a user and a group, with -1 for none. The result has its id in the low 32 bits.
    Effect "process.spawn" ProcessSpawn(Bytes, Bytes, Bytes, Bytes, Bytes) -> Int;
    /// A child's status or negated signal, once; 256 while it runs. It looks (0), waits (1), or waits and ignores the keyboard's signals (2).
    Effect "process.wait" ProcessWait(Int, Int) -> Int;
    /// Sends a process, or a negated group, a signal.
    Effect "process.signal" ProcessSignal(Int, Int) -> Unit;

    /// Calls the host function of this name on encoded arguments, and gives its encoded result.
    Effect "host.call" HostCall(Bytes, Bytes) -> Bytes;
    /// Whether the host has a function of this name.
    Effect "host.defines" HostDefines(Bytes) -> Bool;
}
