//! UTF-8 in arrays of bytes.

use gmachine_bytecode::Primitive;

use super::{BYTES_PER_STEP, Operands};
use crate::Reduced;
use crate::graph::{Node, Ref};
use crate::reduce::Machine;

impl Machine<'_> {
    /// The `string.` and `text.` primitives.
    pub(super) fn text(&mut self, primitive: Primitive, nodes: &[Ref]) -> Reduced<Ref> {
        let operands = Operands { graph: &self.graph, nodes };
        if primitive == Primitive::StringUnpack {
            let characters = decode(operands.bytes(0));
            self.spend(characters.len() * BYTES_PER_STEP)?;
            return Ok(self.prepend(&characters, nodes[1]));
        }
        let (text, from) = (operands.between_offsets()?, operands.int(1) as usize);
        let mut starts = (0..text.len()).filter(|&offset| !(0x80..0xC0).contains(&text[offset]));
        let (work, result) = match primitive {
            Primitive::TextLength => (text.len(), starts.count()),
            Primitive::TextSkip => {
                let skipped = match usize::try_from(operands.int(3)) {
                    Ok(count @ 1..) => starts.nth(count).unwrap_or(text.len()),
                    _ => 0,
                };
                (skipped, from + skipped)
            }
            Primitive::TextValidate => {
                let valid = str::from_utf8(text).map_or_else(|error| error.valid_up_to(), str::len);
                (valid, from + valid)
            }
            _ => unreachable!("{primitive:?} is of another family"),
        };
        self.spend(work)?;
        Ok(self.graph.add(Node::Int(result as i64)))
    }
}

/// The code points of UTF-8 that may hold surrogates, with U+FFFD for each bad byte.
fn decode(mut text: &[u8]) -> Vec<u32> {
    let mut characters = Vec::new();
    while !text.is_empty() {
        let (code, length) = match *text {
            [0xED, high @ 0xA0..=0xBF, low @ 0x80..=0xBF, ..] => {
                (0xD000 | u32::from(high & 0x3F) << 6 | u32::from(low & 0x3F), 3)
            }
            _ => {
                let valid = text[..text.len().min(4)].utf8_chunks().next().map_or("", |chunk| chunk.valid());
                valid.chars().next().map_or((0xFFFD, 1), |first| (first.into(), first.len_utf8()))
            }
        };
        characters.push(code);
        text = &text[length..];
    }
    characters
}
