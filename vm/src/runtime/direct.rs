//! Primitives that machine code calls without stopping.

use std::mem::offset_of;
use std::panic::{self, AssertUnwindSafe};

use gmachine_bytecode::Primitive;

use super::Runtime;
use crate::operations::State;
use crate::operations::crossing::DECLINED;
use crate::operations::kernels::int_arithmetic;
use crate::value::Value;
use crate::word::Word;

/// Carries out the primitive that has this place in the table, on the operands in the exchange.
///
/// Whatever needs a collection, fails or panics is declined. Such a primitive has changed nothing but the fuel,
/// which is given back, so the interpreter can run it again and meet the trouble in the ordinary way.
///
/// # Safety
/// `state` is that of a runtime whose code is running. The primitive is self-contained, and its strict operands
/// are evaluated.
pub(super) unsafe extern "C" fn perform(state: *mut State, primitive: Word) -> Word {
    // SAFETY: the caller's promise.
    let runtime = unsafe { &mut *state.byte_sub(offset_of!(Runtime, state)).cast::<Runtime>() };
    let State { fuel, surcharges, .. } = runtime.state;
    let attempt = AssertUnwindSafe(|| runtime.attempt(Primitive::ALL[primitive.0 as usize]));
    if let Ok(Some(result)) = panic::catch_unwind(attempt) {
        return result.word();
    }
    (runtime.state.fuel, runtime.state.surcharges) = (fuel, surcharges);
    DECLINED
}

impl Runtime {
    #[inline(always)]
    fn attempt(&mut self, primitive: Primitive) -> Option<Value> {
        if self.state.heap.is_collection_due() {
            return None;
        }
        let (given, arity) = (&self.state.exchange.operands, primitive.arity());
        let operands = std::array::from_fn(|index| match index < arity {
            // SAFETY: machine code has just stored a value for each operand.
            true => unsafe { Value::from_word(given[index]) },
            false => Value::ZERO,
        });
        // As in the interpreter, arithmetic that stays within 64 bits bears no surcharge.
        let numbers = operands[0].as_int().zip(operands[1].as_int());
        match numbers.and_then(|(first, second)| int_arithmetic(primitive, first, second)) {
            Some(number) => Some(self.state.heap.int(number)),
            None => self.try_primitive(primitive, operands),
        }
    }
}
