//! The small functions that machine code calls. Each takes one word, and finds any more in the exchange.
//!
//! # Safety
//! Each requires the state of the machine whose code is running, and words of the kinds that it names.
#![allow(unsafe_op_in_unsafe_fn, reason = "each is one call, under the condition above")]

use crate::heap::known_value;
use crate::memory::Address;
use crate::operations::State;
use crate::operations::crossing::DECLINED;
use crate::value::Value;
use crate::word::Word;

pub(super) unsafe extern "C" fn follow(state: *mut State, thunk: Word) -> Word {
    (*state).heap.follow(Value::from_word(thunk)).word()
}

pub(super) unsafe extern "C" fn remember(state: *mut State, address: Word) -> Word {
    (*state).heap.remember(Address::from_bits(address.0));
    Word::ZERO
}

/// The value of a thunk if `value.areEvaluated` takes it for one, and otherwise a refusal.
pub(super) unsafe extern "C" fn peek(state: *mut State, thunk: Word) -> Word {
    known_value((*state).heap.follow(Value::from_word(thunk))).map_or(DECLINED, Value::word)
}

/// `update`, of a hole and a value.
pub(super) unsafe extern "C" fn fill(state: *mut State, _: Word) -> Word {
    let State { heap, exchange, .. } = &mut *state;
    let [hole, value] = [0, 1].map(|index| Value::from_word(exchange.operands[index]));
    if !heap.is_remembered_set_full() && heap.fill(hole, value) { Word::ZERO } else { DECLINED }
}

/// Applies a function to two raw doubles.
pub(super) unsafe extern "C" fn calculate(state: *mut State, function: Word) -> Word {
    let function = std::ptr::with_exposed_provenance::<()>(function.0 as usize);
    let function = std::mem::transmute::<*const (), fn(f64, f64) -> f64>(function);
    let [first, second, ..] = (*state).exchange.operands;
    Word(function(f64::from_bits(first.0), f64::from_bits(second.0)).to_bits())
}
