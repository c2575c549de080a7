//! The primitives on cells, arrays, byte arrays and text.

use gmachine_bytecode::Primitive;

use super::{Operands, Result, out_of_bounds};
use crate::node::{Bytes, Element};
use crate::runtime::{Runtime, misuse};
use crate::stack::frame::UnpackEntry;
use crate::text;
use crate::value::Value;
use crate::word::WORD;

/// `string.unpack` builds this many cells at a time.
const UNPACKED_CHARACTERS: usize = 64;

impl Runtime {
    pub(in crate::runtime) fn array_primitive(
        &mut self,
        primitive: Primitive,
        operands: &Operands,
    ) -> Result {
        use Primitive::*;
        let int = |index| operands.int(index);
        let length = |index| usize::try_from(int(index)).map_err(|_| out_of_bounds());
        let [_, second, third, ..] = operands.0;
        Ok(match primitive {
            RefNewSoft => self.state.heap.soft_cell(operands.0[0]),
            RefRead => operands.cell(0).get(),
            RefWrite => {
                self.state.heap.write(operands.cell(0).place(), second);
                Value::UNIT
            }
            ArrayNew => {
                let bytes = length(0)?.saturating_mul(WORD);
                self.afford(bytes, bytes)?;
                self.state.heap.array(length(0)?, second)?
            }
            ArrayLength => Value::small(operands.array(0).length() as i64),
            ArrayRead | ArrayIndex => operands.array(0).get(int(1)).ok_or_else(out_of_bounds)?,
            ArrayWrite => {
                self.state.heap.write(operands.array(0).place(int(1)).ok_or_else(out_of_bounds)?, third);
                Value::UNIT
            }
            ArrayCopy => {
                let (from, to) = (operands.array(0), operands.array(2));
                self.afford(0, length(4)?.min(from.length()) * WORD)?;
                self.state.heap.copy_elements(from, int(1), to, int(3), int(4)).ok_or_else(out_of_bounds)?;
                Value::UNIT
            }
            BytesNew => {
                self.afford(length(0)?, length(0)?)?;
                self.state.heap.zeroed_bytes(length(0)?)?.value()
            }
            BytesLength => Value::small(operands.bytes(0).length() as i64),
            BytesCopy => {
                let (from, to) = (operands.bytes(0), writable(operands.bytes(2))?);
                self.afford(0, length(4)?.min(from.length()))?;
                // SAFETY: no contents are borrowed here.
                unsafe { from.copy(int(1), to, int(3), int(4)) }.ok_or_else(out_of_bounds)?;
                Value::UNIT
            }
            BytesCompare => {
                let (left, right) = (operands.bytes(0), operands.bytes(2));
                let slices = left.slice(int(1), int(4)).zip(right.slice(int(3), int(4)));
                let (left, right) = slices.ok_or_else(out_of_bounds)?;
                self.afford(0, left.len())?;
                Value::small(left.cmp(right) as i64)
            }
            BytesSlice => {
                let bytes = operands.bytes(0);
                let slice = bytes.slice(int(1), int(2)).ok_or_else(out_of_bounds)?;
                self.afford(slice.len(), slice.len())?;
                self.state.heap.bytes(slice)?
            }
            BytesFind | TextLength | TextSkip | TextValidate => self.search(primitive, operands)?,
            BytesRead8 | BytesIndex8 => self.state.heap.int(read::<u8>(operands)?),
            BytesRead16 | BytesIndex16 => self.state.heap.int(read::<u16>(operands)?),
            BytesRead32 | BytesIndex32 => self.state.heap.int(read::<u32>(operands)?),
            BytesRead64 | BytesIndex64 => self.state.heap.int(read::<u64>(operands)?),
            BytesReadDouble | BytesIndexDouble => {
                self.state.heap.double(f64::from_bits(read::<u64>(operands)? as u64))
            }
            BytesWrite8 => write::<u8>(operands, int(2))?,
            BytesWrite16 => write::<u16>(operands, int(2))?,
            BytesWrite32 => write::<u32>(operands, int(2))?,
            BytesWrite64 => write::<u64>(operands, int(2))?,
            BytesWriteDouble => write::<u64>(operands, operands.double(2).to_bits() as i64)?,
            BytesWriteDecimal => {
                let (bytes, mut buffer) = (writable(operands.bytes(0))?, itoa::Buffer::new());
                let digits = buffer.format(int(2)).as_bytes();
                // SAFETY: no contents are borrowed here.
                unsafe { bytes.store(int(1), digits) }.ok_or_else(out_of_bounds)?;
                Value::small(int(1) + digits.len() as i64)
            }
            StringUnpack => self.unpack(operands.bytes(0), 0, second),
            _ => return self.world_primitive(primitive, operands),
        })
    }

    /// The primitives that scan the bytes between two offsets. Most stop early, so they pay for what they
    /// have looked at, and are tried again if the fuel does not cover that.
    fn search(&mut self, primitive: Primitive, operands: &Operands) -> Result {
        let (bytes, from) = (operands.bytes(0), operands.int(1));
        let text = operands.int(2).checked_sub(from).and_then(|count| bytes.slice(from, count));
        let text = text.ok_or_else(out_of_bounds)?;
        let mut starts = (0..text.len()).filter(|index| text[*index] & 0xC0 != 0x80);
        let stop = |offset: usize| (offset, from + offset as i64);
        let (seen, result) = match primitive {
            Primitive::BytesFind => {
                let byte = u8::try_from(operands.int(3)).ok();
                byte.and_then(|byte| text.iter().position(|other| *other == byte))
                    .map_or((text.len(), -1), stop)
            }
            Primitive::TextLength => {
                (text.len(), text.iter().filter(|byte| *byte & 0xC0 != 0x80).count() as i64)
            }
            Primitive::TextSkip => stop(match usize::try_from(operands.int(3)) {
                Ok(count @ 1..) => starts.nth(count).unwrap_or(text.len()),
                _ => 0,
            }),
            _ => stop(str::from_utf8(text).map_or_else(|error| error.valid_up_to(), str::len)),
        };
        self.afford(0, seen)?;
        Ok(Value::small(result))
    }

    /// The first characters from `offset` on, followed by a thunk for the rest.
    pub(super) fn unpack(&mut self, bytes: Bytes, mut offset: usize, tail: Value) -> Value {
        let text = bytes.contents();
        let mut characters = [0; UNPACKED_CHARACTERS];
        let mut count = 0;
        while count < UNPACKED_CHARACTERS && offset < text.len() {
            let (code, length) = text::decode_lossy(&text[offset..]);
            characters[count] = code;
            (count, offset) = (count + 1, offset + length);
        }
        let rest = if offset < text.len() { self.unpacking(bytes.value(), offset, tail) } else { tail };
        let heap = &mut self.state.heap;
        characters[..count].iter().rfold(rest, |list, code| heap.cons(Value::small((*code).into()), list))
    }

    /// A thunk for the characters of `source` from `offset` on, followed by `tail`.
    pub(super) fn unpacking(&mut self, source: Value, offset: usize, tail: Value) -> Value {
        // SAFETY: this routine takes three values, whose kinds it checks.
        unsafe { self.state.heap.thunk(self.code.unpack, &[source, Value::small(offset as i64), tail]) }
    }

    /// Runs the thunk that [`Runtime::unpack`] leaves.
    ///
    /// # Safety
    /// The code has just stopped in it.
    pub(in crate::runtime) unsafe fn continue_unpacking(&mut self) -> Result<()> {
        let (bytes, offset, tail) = (UnpackEntry::BYTES, UnpackEntry::OFFSET, UnpackEntry::TAIL);
        // SAFETY: these are the slots of its frame.
        let operands =
            Operands([bytes, offset, tail, tail, tail].map(|slot| unsafe { self.state.frame.get(slot) }));
        let list = match Bytes::of(operands.0[0]) {
            Some(bytes) => self.unpack(bytes, operands.int(1) as usize, operands.0[2]),
            None => self.read_lazily(operands.int(0), operands.0[2])?,
        };
        self.reduce_next(list);
        Ok(())
    }
}

fn read<E: Element>(operands: &Operands) -> Result<i64> {
    operands.bytes(0).read::<E>(operands.int(1)).ok_or_else(out_of_bounds)
}

fn write<E: Element>(operands: &Operands, number: i64) -> Result {
    let bytes = writable(operands.bytes(0))?;
    // SAFETY: only a primitive borrows contents, and this one does not.
    unsafe { bytes.write::<E>(operands.int(1), number) }.ok_or_else(out_of_bounds)?;
    Ok(Value::UNIT)
}

fn writable(bytes: Bytes) -> Result<Bytes> {
    if bytes.is_writable() { Ok(bytes) } else { Err(misuse("cannot write to a constant".to_owned())) }
}
