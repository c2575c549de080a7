//! Leaving frames early: for an exception, an interrupt, or the end of a run.
//!
//! Each thunk under evaluation is a black hole by then, and must be given something to do instead.
//!
//! # Safety
//! Each `unsafe fn` takes frames off the stack or collects, so its caller must hold no frame across it, and no
//! value but those that it passes.
#![allow(unsafe_op_in_unsafe_fn, reason = "they walk the stack of a runtime that is at a safe point")]

use gmachine_bytecode::Fault;

use super::{Runtime, Trap};
use crate::code::{Fixed, Ip, SiteId, Slot};
use crate::memory::Address;
use crate::node::{Array, Thunk};
use crate::operations::{ApplyAny, Restart, State};
use crate::outcome::RunError;
use crate::stack::Frame;
use crate::stack::frame::{ApplyFrame, CatchFrame, ThawEntry, UpdateFrame};
use crate::value::Value;
use crate::word::Word;

/// The layout of an interrupted evaluation, which is an array: three numbers, and a stretch of the stack.
struct Frozen;

impl Frozen {
    /// The operation to go on with, and its site.
    const IP: usize = 0;
    const SITE: usize = 1;
    /// Where the top frame starts in the stretch.
    const TOP: usize = 2;
    const FRAMES: usize = 3;
}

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
        let top = self.top_frame();
        let State { heap, stack, fuel, .. } = &mut self.state;
        let raised = heap.raising(exception);
        let mut catch = None;
        for stopped in stack.frames(top) {
            *fuel -= i64::from(self.code.site(stopped.site).unpaid);
            if let Some(thunk) = stopped.updatee() {
                heap.write(thunk.place(), raised);
            } else if stopped.kind() == Some(Fixed::Catch) {
                catch = Some(stopped.frame);
                break;
            }
        }
        let Some(frame) = catch else {
            self.clear_stack();
            let uncaught = || format!("uncaught exception: {}", self.describe(exception.end_of_chain()));
            return Err(RunError::Failed(message.unwrap_or_else(uncaught)));
        };
        stack.remove_watermarks(frame.above(Fixed::Catch));
        // The frame becomes that of the handler, applied to the exception and a token.
        (self.state.frame, self.state.value, self.state.argument_count) =
            (frame, frame.get(CatchFrame::HANDLER), 2);
        frame.set(Slot(0), Value::UNIT);
        frame.set(Slot(1), exception);
        self.restart = Restart::with::<ApplyAny>();
        Ok(())
    }

    /// Ends the evaluation on the stack for good.
    ///
    /// A thunk under evaluation has dropped its arguments, so it cannot start again. The CAFs that may lead
    /// to one are therefore reset. Where CAFs must keep their values, only those under evaluation are.
    pub fn abandon(&mut self) {
        let debt = self.debt(self.callers());
        let mut is_any_lost = false;
        // SAFETY: each frame is looked at as the walk finds it.
        for thunk in self.callers().filter_map(|stopped| unsafe { stopped.updatee() }) {
            thunk.abandon();
            is_any_lost = true;
        }
        for caf in self.code.cafs().take_while(|_| is_any_lost) {
            let end = Thunk::of(self.state.heap.follow(caf.value()));
            if !self.code.keeps_cafs || end.is_some_and(|end| end.state() == Word::ABANDONED) {
                caf.reset();
            }
        }
        self.state.fuel -= debt;
        self.clear_stack();
    }

    /// After an interrupt, moves the frames of each thunk under evaluation into the thunk, so that it can go
    /// on from there if it is needed again.
    pub(super) fn freeze(&mut self) -> Result<(), RunError> {
        assert!(self.code.keeps_cafs, "only code that has no raw doubles is frozen");
        // SAFETY: no value is held here.
        while unsafe { self.freeze_innermost() }? {}
        self.clear_stack();
        Ok(())
    }

    /// Freezes the frames above the topmost update frame, and says whether there was one.
    ///
    /// They are copied into an array, in which every word must be a value. Live slots are, return addresses pass
    /// for numbers, and dead slots are left zero. The thunk becomes an indirection to one that will put them back.
    /// What remains is a machine that is about to evaluate that thunk, so it is at a safe point again, and the
    /// collector can run between one thunk and the next.
    unsafe fn freeze_innermost(&mut self) -> Result<bool, RunError> {
        if self.state.heap.is_collection_due() || self.state.heap.is_stressed() {
            self.collect(0)?;
        }
        let update =
            self.callers().find_map(|stopped| Some((UpdateFrame(stopped.frame), stopped.updatee()?)));
        let Some((update, thunk)) = update else { return Ok(false) };
        self.state.stack.remove_watermarks(update.0);
        let frames = self.copy_frames(update.callee());
        let frames = self.state.heap.array_of(&frames)?;
        let frozen = self.state.heap.thunk(self.code.thaw, &[frames]);
        self.state.heap.write(thunk.place(), frozen);
        let address = update.0.return_address();
        if address.is_operation() {
            self.state.frame = update.0;
            self.reduce_next(thunk.value());
        } else {
            let site = address.site_before();
            (self.state.frame, self.state.ip, self.state.site) =
                (update.0.caller(site.frame_bytes), address.waiter(), site.id);
        }
        Ok(true)
    }

    /// The elements of a [`Frozen`] array for the frames from `bottom` up.
    unsafe fn copy_frames(&self, bottom: Frame) -> Vec<Value> {
        let top = self.top_frame();
        let offset = top.frame.base().words_since(bottom.base());
        let mut words =
            vec![Value::ZERO; Frozen::FRAMES + offset + self.code.site(top.site).live.end().index()];
        words[Frozen::IP] = self.state.ip.to_number();
        words[Frozen::SITE] = Value::small(top.site.0.into());
        words[Frozen::TOP] = Value::small(offset as i64);
        let mut keep = |word: Address, value| words[Frozen::FRAMES + word.words_since(bottom.base())] = value;
        for stopped in self.state.stack.frames(top).take_while(|stopped| stopped.frame >= bottom) {
            stopped.for_each_live(&self.code, |slot| keep(stopped.frame.slot(slot), stopped.frame.get(slot)));
            let Some(callee) = stopped.callee else { continue };
            keep(callee.return_word(), callee.return_address().to_number());
            if stopped.kind() == Some(Fixed::ApplyRest) {
                let pending = ApplyFrame::under(callee).0;
                keep(pending.slot(ApplyFrame::COUNT), pending.get(ApplyFrame::COUNT));
            }
        }
        words
    }

    /// Puts a frozen evaluation back on the stack.
    pub(super) unsafe fn thaw(&mut self) -> Result<(), Trap> {
        let bottom = self.state.frame;
        let frozen = Array::assume(bottom.get(ThawEntry::FROZEN));
        let number = |index: usize| {
            frozen
                .get(index as i64)
                .filter(|value| value.is_small())
                .expect("a frozen evaluation starts with three numbers")
        };
        let index = |index: usize| number(index).as_small().unwrap_or_default() as usize;
        let top = Frame::at(bottom.base().plus(index(Frozen::TOP)));
        if self.state.stack.is_beyond_limit(top) {
            return self.grow_stack(top);
        }
        frozen.elements().plus(Frozen::FRAMES).copy(bottom.base(), frozen.length() - Frozen::FRAMES);
        (self.state.frame, self.state.ip) = (top, Ip::from_word(number(Frozen::IP).word()));
        self.state.site = SiteId(index(Frozen::SITE) as u32);
        self.reload_register();
        Ok(())
    }

    /// Leaves a machine that has nothing to run.
    pub(super) fn clear_stack(&mut self) {
        (self.state.frame, self.state.value) = (self.state.stack.clear(), Value::UNIT);
        (self.state.ip, self.state.site, self.restart) =
            (Fixed::Stop.ip(), Fixed::Stop.site(), Restart::AT_IP);
    }
}
