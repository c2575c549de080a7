//! Cells, arrays of values and arrays of bytes.

use std::borrow::Cow;
use std::ops::Range;

use gmachine_bytecode::Fault;
use gmachine_bytecode::Primitive::{self, *};

use super::{Operands, bytes, unit};
use crate::graph::{Node, Ref};
use crate::reduce::Machine;
use crate::{Interruption, Reduced};

impl<'p> Machine<'p> {
    /// The `ref.` and `array.` primitives.
    pub(super) fn array(&mut self, primitive: Primitive, nodes: &[Ref]) -> Reduced<Ref> {
        let operands = Operands { graph: &self.graph, nodes };
        let element = |index| Ok(operands.array(0)[range(index, 1, operands.array(0).len())?.start]);
        let result = match primitive {
            RefRead => return element(0),
            ArrayRead | ArrayIndex => return element(operands.int(1)),
            RefNew | RefNewSoft => Node::Array(vec![nodes[0]]),
            ArrayNew => {
                let length = length(operands.int(0))?;
                self.spend(length.saturating_mul(size_of::<Ref>()))?;
                Node::Array(vec![nodes[1]; length])
            }
            ArrayLength => Node::Int(operands.array(0).len() as i64),
            RefWrite => self.store(nodes[0], 0, &nodes[1..])?,
            ArrayWrite => self.store(nodes[0], operands.int(1), &nodes[2..])?,
            ArrayCopy => {
                let (source, at) = (operands.array(0), operands.int(3));
                let copied = source[range(operands.int(1), operands.int(4), source.len())?].to_vec();
                self.spend(size_of_val(&copied[..]))?;
                self.store(nodes[2], at, &copied)?
            }
            _ => unreachable!("{primitive:?} is of another family"),
        };
        Ok(self.graph.add(result))
    }

    fn store(&mut self, array: Ref, at: i64, values: &[Ref]) -> Reduced<Node<'p>> {
        let Node::Array(elements) = &mut self.graph[array] else { unreachable!("the kind was checked") };
        overwrite(elements, at, values)
    }

    /// The `bytes.` primitives.
    pub(super) fn bytes(&mut self, primitive: Primitive, nodes: &[Ref]) -> Reduced<Node<'p>> {
        let operands = Operands { graph: &self.graph, nodes };
        let (work, result) = match primitive {
            BytesNew => {
                let length = length(operands.int(0))?;
                self.spend(length)?;
                (0, bytes(vec![0; length]))
            }
            BytesLength => (0, Node::Int(operands.bytes(0).len() as i64)),
            BytesCopy => {
                let copied = operands.byte_range(0, 1, 4)?.to_vec();
                (copied.len(), self.store_bytes(nodes[2], operands.int(3), &copied)?)
            }
            BytesCompare => {
                let (left, right) = (operands.byte_range(0, 1, 4)?, operands.byte_range(2, 3, 4)?);
                (left.len(), Node::Int(left.cmp(right) as i64))
            }
            BytesFind => {
                let (searched, from) = (operands.between_offsets()?, operands.int(1));
                let found = searched.iter().position(|&byte| i64::from(byte) == operands.int(3));
                (found.unwrap_or(searched.len()), Node::Int(found.map_or(-1, |index| from + index as i64)))
            }
            BytesSlice => {
                let slice = operands.byte_range(0, 1, 2)?;
                (slice.len(), bytes(slice))
            }
            BytesWriteDecimal => {
                let (at, digits) = (operands.int(1), operands.int(2).to_string());
                self.store_bytes(nodes[0], at, digits.as_bytes())?;
                (0, Node::Int(at + digits.len() as i64))
            }
            _ => (0, self.element(primitive, nodes)?),
        };
        self.spend(work)?;
        Ok(result)
    }

    /// Reads or writes one element of a byte array, whose bytes are in little-endian order.
    fn element(&mut self, primitive: Primitive, nodes: &[Ref]) -> Reduced<Node<'p>> {
        let operands = Operands { graph: &self.graph, nodes };
        let width = match primitive {
            BytesRead8 | BytesWrite8 | BytesIndex8 => 1,
            BytesRead16 | BytesWrite16 | BytesIndex16 => 2,
            BytesRead32 | BytesWrite32 | BytesIndex32 => 4,
            _ => 8,
        };
        let offset = operands.int(1).saturating_mul(width as i64);
        if nodes.len() == 3 {
            let is_double = primitive == BytesWriteDouble;
            let bits = if is_double { operands.double(2).to_bits() } else { operands.int(2) as u64 };
            return self.store_bytes(nodes[0], offset, &bits.to_le_bytes()[..width]);
        }
        let all = operands.bytes(0);
        let bits = all[range(offset, width as i64, all.len())?]
            .iter()
            .rfold(0, |bits, &byte| bits << 8 | u64::from(byte));
        let is_double = matches!(primitive, BytesReadDouble | BytesIndexDouble);
        Ok(if is_double { Node::Double(f64::from_bits(bits)) } else { Node::Int(bits as i64) })
    }

    fn store_bytes(&mut self, array: Ref, at: i64, values: &[u8]) -> Reduced<Node<'p>> {
        match &mut self.graph[array] {
            Node::Bytes(Cow::Owned(contents)) => overwrite(contents, at, values),
            _ => Err(Interruption::misuse("a constant array cannot be written to")),
        }
    }
}

fn overwrite<T: Copy>(elements: &mut [T], at: i64, values: &[T]) -> Reduced<Node<'static>> {
    let place = range(at, values.len() as i64, elements.len())?;
    elements[place].copy_from_slice(values);
    Ok(unit())
}

/// The `count` elements from `start` on, if an array of `size` has them.
pub(super) fn range(start: i64, count: i64, size: usize) -> Reduced<Range<usize>> {
    let (start, count) = (length(start)?, length(count)?);
    if start + count <= size { Ok(start..start + count) } else { Err(out_of_bounds()) }
}

fn length(number: i64) -> Reduced<usize> {
    number.try_into().map_err(|_| out_of_bounds())
}

fn out_of_bounds() -> Interruption {
    Interruption::Fault(Fault::OutOfBounds, "an index or a length is outside the array".to_owned())
}
