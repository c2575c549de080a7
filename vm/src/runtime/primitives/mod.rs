//! The primitives in full: every kind of operand, every failure, and their cost in fuel and memory.
//!
//! A primitive first asks for whatever it needs, and may be stopped and tried again up to that point. Then
//! it runs to its end without a collection.

mod arrays;
mod doubles;
mod integers;
mod short_division;
mod threads;
mod world;

use gmachine_bytecode::{Fault, Operand, Primitive};

use super::{Runtime, Trap, misuse};
use crate::code::{Location, PrimitiveCall};
use crate::heap::is_evaluated;
use crate::node::{Array, Bytes, Cell};
use crate::operations::{Force, IN_REGISTER, Restart};
use crate::system::BYTES_PER_FUEL;
use crate::value::Value;
use crate::word::{Tag, Word};

type Result<T = Value> = std::result::Result<T, Trap>;

/// Operands that are evaluated, and of the kinds that the primitive's row in the table gives.
pub(super) struct Operands(pub [Value; PrimitiveCall::MOST_OPERANDS]);

impl Runtime {
    /// Carries out the primitive of the operation that has stopped, or first evaluates an operand.
    ///
    /// # Safety
    /// The code has just stopped for it.
    #[allow(unsafe_op_in_unsafe_fn, reason = "it touches only the slots that the site names")]
    pub(super) unsafe fn primitive(&mut self) -> Result<()> {
        let call = *self.code.site(self.state.site).call.as_deref().expect("its site names the primitive");
        let kinds = call.primitive.operands();
        let frame = self.state.frame;
        let mut operands = Operands([Value::ZERO; PrimitiveCall::MOST_OPERANDS]);
        let mut mismatch = None;
        for ((operand, location), kind) in operands.0.iter_mut().zip(&call.operands).zip(kinds) {
            *operand = match *location {
                Location::Slot(slot) => frame.get(slot),
                Location::Raw(slot) => self.state.heap.double(f64::from_bits(frame.get_raw(slot).0)),
                Location::Constant(value) => value,
            };
            if let (Location::Slot(slot), true) = (location, operand.is_thunk() && *kind != Operand::Lazy) {
                *operand = self.state.heap.follow(*operand);
                frame.set(*slot, *operand);
                if operand.is_thunk() {
                    (self.state.value, self.restart) = (*operand, Restart::with::<Force<IN_REGISTER>>());
                    return Ok(());
                }
            }
            if mismatch.is_none() && !fits(*operand, *kind) {
                mismatch = Some((*operand, *kind));
            }
        }
        if let Some((operand, kind)) = mismatch {
            return Err(self.wrong_kind(call.primitive, kind, operand));
        }
        let result = self.perform(call.primitive, &operands)?;
        match call.result {
            Some(Location::Slot(slot)) => frame.set(slot, result),
            Some(Location::Raw(slot)) => {
                frame.set_raw(slot, Word(result.as_double().map_or(0, f64::to_bits)))
            }
            _ => {}
        }
        self.state.value = result;
        self.state.ip =
            call.branch.filter(|(truth, _)| *truth == result).map_or(call.next, |(_, target)| target);
        Ok(())
    }

    /// Each family passes on what is not its own to the next.
    #[inline]
    pub(super) fn perform(&mut self, primitive: Primitive, operands: &Operands) -> Result {
        let [first, second, ..] = operands.0;
        Ok(match primitive {
            Primitive::ValueTag => match first.as_constructor() {
                Some(constructor) => Value::small(self.code.program()[constructor].tag.into()),
                None => return Err(misuse(format!("{} has no constructor", self.describe(first)))),
            },
            Primitive::ValueKind => Value::small(match first.as_constructor() {
                Some(_) => 2,
                None if first.is_function() => 1,
                None if fits(first, Operand::Integer) => 0,
                None => 3,
            }),
            Primitive::ValueAreEvaluated => {
                let heap = &mut self.state.heap;
                Value::bool([first, second].into_iter().all(|operand| is_evaluated(heap.follow(operand))))
            }
            Primitive::ValueSame => {
                let has_identity = first.is_bytes() || matches!(first.tag(), Tag::ARRAY | Tag::REF);
                Value::bool(has_identity && first == second)
            }
            Primitive::ExceptionRaise | Primitive::ExceptionThrow => return Err(Trap::Raise(first)),
            _ => return self.int_primitive(primitive, operands),
        })
    }

    /// Makes sure of the memory for a result of `bytes`, and then pays for a pass over `work` bytes.
    #[inline]
    fn afford(&mut self, bytes: usize, work: usize) -> Result<()> {
        if !self.state.heap.has_room(bytes) {
            // What cannot be paid for is refused for that reason, whatever the heap holds.
            self.check_surcharge((work / BYTES_PER_FUEL) as u64)?;
            return Err(Trap::Collect(bytes));
        }
        self.surcharge((work / BYTES_PER_FUEL) as u64)
    }

    fn wrong_kind(&self, primitive: Primitive, expected: Operand, found: Value) -> Trap {
        let found = self.describe(found);
        let verb = match primitive.name().rsplit('.').next() {
            _ if found == describe(Value::ZERO) => None,
            Some("add") => Some("add"),
            Some("sub") => Some("subtract"),
            Some("mul") => Some("multiply"),
            Some("quot" | "rem" | "div" | "mod") => Some("divide"),
            Some("eq" | "ne" | "lt" | "le") => Some("compare"),
            _ => None,
        };
        let expected = match expected {
            Operand::Int => "a number of 64 bits",
            Operand::Integer => "a whole number",
            Operand::Double => "a double",
            Operand::Bytes => "a byte array",
            Operand::Array => "an array",
            _ => "a mutable cell",
        };
        misuse(match verb {
            Some(verb) => format!("cannot {verb} {found}"),
            None => format!("{} needs {expected}, and was given {found}", primitive.name()),
        })
    }
}

#[inline]
fn fits(value: Value, kind: Operand) -> bool {
    match kind {
        Operand::Int => value.as_int().is_some(),
        Operand::Integer => is_integer(value),
        Operand::Double => value.as_double().is_some(),
        Operand::Bytes => value.is_bytes(),
        Operand::Array => value.tag() == Tag::ARRAY,
        Operand::Ref => value.tag() == Tag::REF,
        Operand::Lazy | Operand::Value | Operand::Bool | Operand::Unit | Operand::Never => true,
    }
}

#[inline]
pub(super) fn is_integer(value: Value) -> bool {
    value.is_small() || matches!(value.tag(), Tag::WIDE_INT | Tag::BIG_INT)
}

/// The kind of a value that is no constructor.
pub(super) fn describe(value: Value) -> &'static str {
    let kinds = [
        (Operand::Integer, "a number"),
        (Operand::Double, "a double"),
        (Operand::Bytes, "a byte array"),
        (Operand::Array, "an array"),
        (Operand::Ref, "a mutable cell"),
    ];
    let other = if value.is_function() { "a function" } else { "an unevaluated expression" };
    kinds.into_iter().find(|(kind, _)| fits(value, *kind)).map_or(other, |(_, name)| name)
}

impl Operands {
    const CHECKED: &str = "the operands have been checked against the table";

    fn int(&self, index: usize) -> i64 {
        self.0[index].as_int().expect(Self::CHECKED)
    }

    fn integer(&self, index: usize) -> std::borrow::Cow<'_, dashu_int::IBig> {
        self.0[index].as_integer().expect(Self::CHECKED)
    }

    fn double(&self, index: usize) -> f64 {
        self.0[index].as_double().expect(Self::CHECKED)
    }

    fn bytes(&self, index: usize) -> Bytes {
        Bytes::of(self.0[index]).expect(Self::CHECKED)
    }

    fn cell(&self, index: usize) -> Cell {
        Cell::of(self.0[index]).expect(Self::CHECKED)
    }

    fn array(&self, index: usize) -> Array {
        Array::of(self.0[index]).expect(Self::CHECKED)
    }
}

/// Text that the program has given, for a message. Bytes that are not UTF-8 take three times their room
/// there, and a message is copied on its way out, so only its start is kept.
fn excerpt(text: &[u8], most_bytes: usize) -> String {
    match text.split_at_checked(most_bytes) {
        Some((start, [_, ..])) => format!("{}...", String::from_utf8_lossy(start)),
        _ => String::from_utf8_lossy(text).into_owned(),
    }
}

fn out_of_bounds() -> Trap {
    Trap::Fault(Fault::OutOfBounds, "index out of bounds".to_owned())
}
