//! The primitives on cells, arrays, byte arrays and text.

use gmachine_bytecode::{ConstructorId, Primitive};

use super::{Operands, Result, out_of_bounds};
use crate::heap::{Bytes, Element};
use crate::memory::WORD;
use crate::runtime::{Runtime, misuse};
use crate::text;
use crate::value::{Tag, Value};

/// `string.unpack` builds this many cells at a time.
const UNPACKED_CHARACTERS: usize = 64;

impl Runtime {
    pub(super) fn array_primitive(&mut self, primitive: Primitive, operands: &Operands) -> Result {
        use Primitive::*;
        let int = |index| operands.int(index);
        let length = |index| usize::try_from(int(index)).map_err(|_| out_of_bounds());
        let [first, second, third, ..] = operands.0;
        Ok(match primitive {
            RefRead => first.address().get(0),
            RefWrite => {
                self.state.heap.write(first, 0, second);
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
                self.state.heap.write(
                    first,
                    operands.array(0).word(int(1)).ok_or_else(out_of_bounds)?,
                    third,
                );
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
                from.copy(int(1), to, int(3), int(4)).ok_or_else(out_of_bounds)?;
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
        let (heap, text) = (&mut self.state.heap, bytes.contents());
        let mut characters = [0; UNPACKED_CHARACTERS];
        let mut count = 0;
        while count < UNPACKED_CHARACTERS && offset < text.len() {
            let (code, length) = text::decode_lossy(&text[offset..]);
            characters[count] = code;
            (count, offset) = (count + 1, offset + length);
        }
        let rest = [self.code.unpack.header(), bytes.value(), Value::small(offset as i64), tail];
        let rest = if offset < text.len() { heap.allocate(Tag::thunk(3), &rest) } else { tail };
        let cons = Tag::constructor(ConstructorId::CONS);
        characters[..count]
            .iter()
            .rfold(rest, |list, code| heap.allocate(cons, &[list, Value::small((*code).into())]))
    }

    /// Runs the thunk that [`Runtime::unpack`] leaves.
    pub(in crate::runtime) fn continue_unpacking(&mut self) -> Result<()> {
        let operands = Operands([0, 1, 2, 2, 2].map(|slot| self.state.frame.get(slot)));
        let list = match Bytes::of(operands.0[0]) {
            Some(bytes) => self.unpack(bytes, operands.int(1) as usize, operands.0[2]),
            None => self.read_lazily(operands.int(0), operands.0[2])?,
        };
        self.return_from_frame(list);
        Ok(())
    }
}

fn read<E: Element>(operands: &Operands) -> Result<i64> {
    operands.bytes(0).read::<E>(operands.int(1)).ok_or_else(out_of_bounds)
}

fn write<E: Element>(operands: &Operands, number: i64) -> Result {
    writable(operands.bytes(0))?.write::<E>(operands.int(1), number).ok_or_else(out_of_bounds)?;
    Ok(Value::UNIT)
}

fn writable(bytes: Bytes) -> Result<Bytes> {
    if bytes.is_writable() { Ok(bytes) } else { Err(misuse("cannot write to a constant".to_owned())) }
}
