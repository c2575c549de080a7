//! Leaving frames early: for an exception, an interrupt, or the end of a run.
//!
//! Each thunk under evaluation is a black hole by then, and must be given something to do instead.
//!
//! # Safety
//! Each `unsafe fn` takes frames off the stack or collects, so its caller must hold no frame across it, and no
//! value but those that it passes.
#![allow(unsafe_op_in_unsafe_fn, reason = "they walk the stack of a runtime that is at a safe point")]

use gmachine_bytecode::Fault;

use super::segment::Segment;
use super::{Runtime, Trap};
use crate::code::Fixed;
use crate::node::Thunk;
use crate::operations::Restart;
use crate::outcome::RunError;
use crate::stack::frame::{CatchFrame, ControlEntry, UpdateFrame};
use crate::stack::{Frame, StoppedFrame};
use crate::value::Value;
use crate::word::Word;

const MOST_MESSAGE_CHARACTERS: usize = 8192;

impl Runtime {
    /// Raises the exception that the program's fault handler makes of a fault.
    pub(super) unsafe fn raise_fault(&mut self, fault: Fault, mut message: String) -> Result<(), RunError> {
        // A fault costs one instruction, whatever names or paths the program has put into its message.
        if let Some((end, _)) = message.char_indices().nth(MOST_MESSAGE_CHARACTERS) {
            message.replace_range(end.., "...");
        }
        let Some(handler) = self.code.program().fault_handler else { return Err(RunError::Failed(message)) };
        let text = self.state.heap.bytes(message.as_bytes())?;
        let partial = self.application(self.code.global(handler).value(), Value::small(fault as i64));
        let exception = self.application(partial, text);
        self.raise(exception, Some(message))
    }

    /// Goes on with the innermost handler. Each thunk on the way will raise the exception again.
    pub(super) unsafe fn raise(&mut self, exception: Value, message: Option<String>) -> Result<(), RunError> {
        let raised = self.state.heap.raising(exception);
        let mut debt = 0;
        let catch = self.find_frame(|heap, code, stopped| {
            debt += i64::from(code.site(stopped.site).unpaid);
            if let Some(thunk) = stopped.updatee() {
                heap.write(thunk.place(), raised);
            }
            stopped.kind() == Some(Fixed::Catch)
        });
        self.state.fuel -= debt;
        let Some(StoppedFrame { frame, .. }) = catch else {
            self.clear_stack();
            let uncaught = || format!("uncaught exception: {}", self.describe(exception.end_of_chain()));
            return Err(RunError::Failed(message.unwrap_or_else(uncaught)));
        };
        self.state.stack.remove_watermarks(frame.above(Fixed::Catch));
        self.note_unwinding();
        // The frame becomes that of the handler, applied to the exception and a token.
        self.apply_in(frame, frame.get(CatchFrame::HANDLER), &[Value::UNIT, exception]);
        Ok(())
    }

    /// `exception.interrupt`. The exception is no fault of the thunks on its way, so they are frozen.
    pub(super) unsafe fn interrupt(&mut self) -> Result<(), Trap> {
        self.freeze_down_to(|stopped| stopped.kind() == Some(Fixed::Catch)).map_err(Trap::Stop)?;
        if self.state.heap.is_collection_due() {
            self.collect(0).map_err(Trap::Stop)?;
        }
        Err(Trap::Raise(self.state.frame.get(ControlEntry::OPERAND)))
    }

    /// Ends an evaluation that the host has interrupted, and freezes all of its thunks.
    pub(super) unsafe fn freeze(&mut self) -> Result<(), RunError> {
        self.push_reenter();
        self.state.frame.set(ControlEntry::OPERAND, Value::UNIT);
        self.state.site = Fixed::EnterInterrupt.site();
        self.freeze_down_to(|_| false)?;
        self.state.fuel -= self.debt_of_callers();
        self.clear_stack();
        Ok(())
    }

    /// Moves the frames of each thunk under evaluation into the thunk, so that it can go on from there if it is
    /// needed again. The top frame is that of `exception.interrupt`, before and after.
    ///
    /// The thunk becomes an indirection to one that will put the frames back. Its update frame becomes a frame that
    /// needs the thunk anew, and is frozen with the next. So the collector can run between one and the next.
    unsafe fn freeze_down_to(&mut self, is_end: impl Fn(&StoppedFrame) -> bool) -> Result<(), RunError> {
        loop {
            if self.state.heap.is_collection_due() {
                self.collect(0)?;
            }
            let found = self.find_frame(|_, _, stopped| stopped.updatee().is_some() || is_end(stopped));
            let Some((update, thunk)) = found.and_then(|found| Some((found.frame, found.updatee()?))) else {
                return Ok(());
            };
            let exception = self.state.frame.get(ControlEntry::OPERAND);
            let segment = self.pack(UpdateFrame(update).callee())?;
            self.pay_in_advance(segment.debt());
            let frozen = self.state.heap.thunk(self.code.control(Fixed::EnterThaw), &[segment.value()]);
            self.state.heap.write(thunk.place(), frozen);

            let again = if update.return_address().is_operation() { Fixed::Resume } else { Fixed::Reenter };
            self.state.frame.set_return_address(again.ip());
            self.state.frame.set(ControlEntry::OPERAND, exception);
            self.state.site = Fixed::EnterInterrupt.site();
        }
    }

    /// Puts a frozen evaluation back on the stack.
    pub(super) unsafe fn thaw(&mut self) -> Result<(), Trap> {
        let bottom = self.state.frame;
        let segment = Segment::assume(bottom.get(ControlEntry::OPERAND));
        let top = Frame::at(bottom.base().plus(segment.length()));
        if self.state.stack.is_beyond_limit(top) {
            return self.grow_stack(top);
        }
        // A program can freeze the same frames again and again.
        let cost = segment.length() as u64 / 4;
        self.check_surcharge(cost)?;
        self.surcharge_between_turns(cost);
        self.pay_in_advance(-segment.debt());
        self.return_from(segment.unpack(bottom), Value::UNIT);
        Ok(())
    }

    /// Ends the evaluation on the stack for good.
    ///
    /// A thunk under evaluation has dropped its arguments, so it cannot start again. The CAFs that may lead
    /// to one are therefore reset. Where CAFs must keep their values, only those under evaluation are.
    pub fn abandon(&mut self) {
        let debt = self.debt_of_callers();
        let is_cut_short = self.state.ip != Fixed::Stop.ip();
        let mut is_any_lost = false;
        // SAFETY: each frame is looked at as the walk finds it.
        unsafe {
            self.find_frame(|_, _, stopped| {
                if let Some(thunk) = stopped.updatee() {
                    thunk.abandon();
                    is_any_lost = true;
                }
                false
            })
        };
        for caf in self.code.cafs().take_while(|_| is_any_lost) {
            let end = Thunk::of(self.state.heap.follow(caf.value()));
            if !self.code.keeps_cafs || end.is_some_and(|end| end.state() == Word::ABANDONED) {
                caf.reset();
            }
        }
        if !self.code.keeps_cafs && (is_any_lost || (is_cut_short && self.has_threads)) {
            self.forget_threads();
        }
        self.state.fuel -= debt;
        self.clear_stack();
    }

    /// Leaves a machine that has nothing to run.
    pub(super) fn clear_stack(&mut self) {
        (self.state.frame, self.state.value) = (self.state.stack.clear(), Value::UNIT);
        (self.state.ip, self.state.site, self.restart) =
            (Fixed::Stop.ip(), Fixed::Stop.site(), Restart::AT_IP);
        self.meter.debt_in_heap = 0;
    }
}
