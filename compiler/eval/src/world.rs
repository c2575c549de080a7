//! What lies outside a program: its streams, files, arguments and clocks, and the Unicode tables.

use gmachine_bytecode::{Fault, Primitive};

use crate::Interruption;

/// Carries out the primitives named `program.argument…`, `system.`, `file.`, `stream.`, `terminal.`,
/// `process.`, `wait.`, `signal.`, `char.` and `host.`. For `thread.turn` it gives the length of the turn.
pub trait World {
    /// The operands are those of the primitive that are numbers or bytes, but a write gets just the stream and
    /// the bytes to write. `stream.unpack` gives the text to put before its list.
    fn perform(&mut self, primitive: Primitive, operands: &[Datum]) -> Result<Datum, Interruption>;

    /// Nothing reaches the cell that `stream.own` was given for this stream.
    fn close_lost(&mut self, _stream: i64) {}
}

/// An operand or a result that crosses to or from the world.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Datum {
    Unit,
    Bool(bool),
    Int(i64),
    Bytes(Vec<u8>),
}

/// A world that only collects the bytes written to it, which is all that `.lam` and `.core` programs need.
#[derive(Debug, Default)]
pub struct Capture {
    pub output: Vec<u8>,
}

impl World for Capture {
    fn perform(&mut self, primitive: Primitive, operands: &[Datum]) -> Result<Datum, Interruption> {
        match (primitive, operands) {
            (Primitive::StreamWrite, [_, Datum::Bytes(bytes)]) => self.output.extend(bytes),
            (Primitive::StreamFlush, _) => {}
            _ => {
                return Err(Interruption::Fault(Fault::IllegalOperation, format!("no {}", primitive.name())));
            }
        }
        Ok(Datum::Unit)
    }
}
