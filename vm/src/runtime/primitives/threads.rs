//! The primitives for threads and weak references that move no frames.

use gmachine_bytecode::Primitive;

use super::{Operands, Result};
use crate::node::Thunk;
use crate::runtime::Runtime;
use crate::value::Value;
use crate::word::Word;

impl Runtime {
    pub(super) fn thread_primitive(&mut self, primitive: Primitive, operands: &Operands) -> Option<Result> {
        let [first, second, third, ..] = operands.0;
        let heap = &mut self.state.heap;
        Some(Ok(match primitive {
            Primitive::ThreadListen => {
                heap.listen(first, operands.cell(1));
                Value::UNIT
            }
            Primitive::ThreadTurn => {
                let turn = self.system.next_turn();
                self.begin_turn(turn.instructions);
                Value::bool(turn.is_seeded)
            }
            Primitive::ThreadIsBusy => {
                Value::bool(Thunk::of(heap.follow(first)).is_some_and(|end| end.state() == Word::BLACK_HOLE))
            }
            Primitive::WeakNew => Value::small(heap.new_weak(first, second, third)),
            Primitive::WeakRead => heap.read_weak(operands.int(0)).unwrap_or(second),
            Primitive::WeakKill => heap.kill_weak(operands.int(0)).unwrap_or(second),
            Primitive::WeakNext => heap.next_finalizer().unwrap_or(first),
            Primitive::WeakName => {
                let name = heap.stable_name(first);
                heap.int(name)
            }
            _ => return None,
        }))
    }
}
