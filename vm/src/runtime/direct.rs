//! Primitives that machine code calls without stopping.

use std::mem::offset_of;
use std::panic::{self, AssertUnwindSafe};

use gmachine_bytecode::{Operand, Primitive};

use super::Runtime;
use super::primitives::{Operands, is_integer};
use crate::operations::State;
use crate::operations::crossing::{DECLINED, Helper, Request};
use crate::operations::kernels::int_arithmetic;
use crate::value::Value;
use crate::word::Word;

/// The helper that carries out a self-contained primitive, given its [`Request`]. It goes straight to the
/// primitive's family.
pub(super) fn helper(primitive: Primitive) -> Helper {
    match primitive.operands().first() {
        Some(Operand::Integer) => on_integers,
        Some(Operand::Array | Operand::Bytes) => on_arrays,
        _ if matches!(primitive, Primitive::ArrayNew | Primitive::BytesNew) => on_arrays,
        _ => on_anything,
    }
}

/// Defines helpers by what they do with a primitive and its operands.
macro_rules! helpers {
    ($($name:ident = $perform:expr;)*) => {$(
        /// # Safety
        /// As for [`serve`].
        unsafe extern "C" fn $name(state: *mut State, request: Word) -> Word {
            // SAFETY: the caller's promise.
            unsafe { serve(state, Request::from_word(request), $perform) }
        }
    )*};
}

helpers! {
    on_integers = |runtime, primitive, operands| {
        let [first, second, ..] = operands.0;
        // As in the interpreter, arithmetic that stays within 64 bits bears no surcharge.
        match first.as_int().zip(second.as_int()).and_then(|(a, b)| int_arithmetic(primitive, a, b)) {
            Some(number) => Some(runtime.state.heap.int(number)),
            None if is_integer(first) && is_integer(second) => runtime.integer_primitive(primitive, operands).ok(),
            None => None,
        }
    };
    on_arrays = |runtime, primitive, operands| runtime.array_primitive(primitive, operands).ok();
    on_anything = |runtime, primitive, operands| runtime.perform(primitive, operands).ok();
}

/// Carries out a primitive on the operands in the exchange.
///
/// Whatever needs a collection, fails or panics is declined. Such a primitive has changed nothing but the fuel,
/// which is given back, so the interpreter can run it again and meet the trouble in the ordinary way.
///
/// # Safety
/// `state` is that of a runtime whose code is running. The primitive is self-contained, its strict operands are
/// evaluated, and all but the `Integer`s are of their kinds.
#[inline(always)]
unsafe fn serve(
    state: *mut State,
    Request { primitive, arity }: Request,
    perform: impl FnOnce(&mut Runtime, Primitive, &Operands) -> Option<Value>,
) -> Word {
    // SAFETY: the caller's promise.
    let runtime = unsafe { &mut *state.byte_sub(offset_of!(Runtime, state)).cast::<Runtime>() };
    if runtime.state.heap.is_collection_due() {
        return DECLINED;
    }
    let State { fuel, surcharges, ref exchange, .. } = runtime.state;
    let operand = |index: usize| if index < arity { exchange.operand(index) } else { Word::ZERO };
    // SAFETY: machine code has just stored a value for each operand.
    let operands = Operands(std::array::from_fn(|index| unsafe { Value::from_word(operand(index)) }));
    if let Ok(Some(result)) = panic::catch_unwind(AssertUnwindSafe(|| perform(runtime, primitive, &operands)))
    {
        return result.word();
    }
    (runtime.state.fuel, runtime.state.surcharges) = (fuel, surcharges);
    DECLINED
}
