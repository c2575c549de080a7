//! What the machine does for threads: it parks and resumes stacks, and tells a listener of events.
//!
//! The scheduler, `MVar` and STM are Haskell, in the library's `Base.Thread`. So the machine has no queue and no
//! table of threads, and all that they take is counted as any instructions and nodes are.
//!
//! A parked stack is a thunk that holds a [`Segment`]. A program can store it, but cannot look inside. It is
//! emptied when it is resumed, so no frame ever runs twice.
//!
//! An event calls the listener on top of the stopped frame, whose operation is tried again when it returns.
//!
//! ```text
//! [ live slots ][ → the operation ][ unused ][ → Reenter ][ the listener's arguments ]
//! ```
//!
//! # Safety
//! Each `unsafe fn` requires that the code has just stopped for what it serves, and that the caller holds no value
//! but those that it passes.
#![allow(unsafe_op_in_unsafe_fn, reason = "they only pass that condition on")]

use super::segment::Segment;
use super::{Runtime, Trap, misuse};
use crate::code::{Fixed, RoutineKind, Slot};
use crate::node::{Array, Cell, Thunk};
use crate::operations::{ApplyAny, PassOn, Restart};
use crate::outcome::RunError;
use crate::stack::Frame;
use crate::stack::frame::{ControlEntry, ParkedEntry, ParkingFrame, ReenterFrame, SwitchEntry};
use crate::value::Value;
use crate::word::Word;

/// A stack of no more words is parked in one piece. A deeper one is cut, with a short segment on top, since that
/// one is copied at every switch.
const SHALLOW_WORDS: usize = 64;
const TOP_SEGMENT_WORDS: usize = 24;
const SEGMENT_WORDS: usize = 128;
/// A black hole is a loop at once if its update frame is among so many. Otherwise its thread waits for it, and the
/// scheduler finds a deadlock.
const OWNER_FRAMES: usize = 256;
/// What every exception puts in the listener's cell.
const UNWINDING: Value = Value::small(3);

/// The numbers are those of `thread.listen`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Event {
    EndOfTurn = 0,
    Signal = 1,
    SignalWhileWaiting = 2,
    WouldBlock = 3,
    BlackHole = 4,
}

impl Runtime {
    /// Serves a stop in one of the machine's own routines that move frames.
    #[inline]
    pub(super) unsafe fn control(&mut self) -> Result<(), Trap> {
        match Fixed::at(self.state.site) {
            Some(Fixed::Underflow) => {
                // The results are no roots here, so there must be no collection.
                let callee = self.underflow(self.state.frame);
                self.return_from(callee, self.state.value);
                Ok(())
            }
            Some(Fixed::Reenter) => {
                self.reenter();
                Ok(())
            }
            _ if self.state.heap.is_collection_due() => Err(Trap::Collect(0)),
            Some(Fixed::EnterSwitch) => self.park().and_then(|()| self.resume()),
            Some(Fixed::EnterResume) => {
                // A fault would pay for the same frames again.
                self.cell_in(ControlEntry::OPERAND)?;
                self.state.fuel -= self.debt_of_callers();
                self.resume()
            }
            Some(Fixed::EnterInterrupt) => self.interrupt(),
            Some(Fixed::EnterCollect) => self.collect_suspects(),
            Some(Fixed::EnterThaw) => self.thaw(),
            _ => Err(misuse("a parked stack cannot be evaluated".to_owned())),
        }
    }

    /// Has the code go on by returning a value from this frame.
    pub(super) fn return_from(&mut self, frame: Frame, value: Value) {
        (self.state.frame, self.state.value, self.restart) = (frame, value, Restart::with::<PassOn>());
    }

    /// Has the code go on by applying a function in this frame. The last argument comes first.
    pub(super) unsafe fn apply_in(&mut self, frame: Frame, function: Value, arguments: &[Value]) {
        for (slot, argument) in (0..).map(Slot).zip(arguments) {
            frame.set(slot, *argument);
        }
        (self.state.frame, self.state.value, self.state.argument_count) = (frame, function, arguments.len());
        self.restart = Restart::with::<ApplyAny>();
    }

    #[inline(always)]
    unsafe fn cell_in(&mut self, slot: Slot) -> Result<Cell, Trap> {
        let operand = self.state.frame.get(slot).end_of_chain();
        Cell::of(operand)
            .ok_or_else(|| misuse(format!("a stack needs a cell, not {}", self.describe(operand))))
    }

    /// The first half of `thread.switch`. It leaves an empty stack that is about to do the second.
    #[inline]
    unsafe fn park(&mut self) -> Result<(), Trap> {
        let (mut from, mut to) = (self.cell_in(SwitchEntry::FROM)?, self.cell_in(SwitchEntry::TO)?);
        let mut first = self.pack(self.bottom_of_top_segment())?;
        let (mut last, mut debt) = (first, first.debt());
        while self.state.frame > self.state.stack.floor() {
            if self.state.heap.is_collection_due() {
                let held = self.collect_holding([from.value(), to.value(), first.value(), last.value()])?;
                (from, to) = (Cell::assume(held[0]), Cell::assume(held[1]));
                (first, last) = (Segment::assume(held[2]), Segment::assume(held[3]));
            }
            let next = self.pack(self.cut(SEGMENT_WORDS))?;
            self.link(last, next.value());
            (last, debt) = (next, debt + next.debt());
        }
        debt += std::mem::take(&mut self.meter.debt_in_heap);
        self.pay_in_advance(debt);

        let mut arguments = [first.value(); 2];
        arguments[ParkedEntry::DEBT.index()] = Value::small(debt);
        let parked = self.state.heap.thunk(self.code.control(Fixed::EnterParked), &arguments);
        self.state.heap.write(from.place(), parked);
        let frame = self.state.stack.clear();
        frame.set(ControlEntry::OPERAND, to.value());
        (self.state.frame, self.state.ip, self.state.site) =
            (frame, Fixed::EnterResume.ip(), Fixed::EnterResume.site());
        Ok(())
    }

    /// A thread returns to its outermost handler, and to the frame that this has called, only as it ends. So those
    /// are set apart the first time, and then stay in the heap.
    #[inline]
    unsafe fn bottom_of_top_segment(&self) -> Frame {
        let floor = self.state.stack.floor();
        if self.state.frame.base().words_since(floor.base()) > SHALLOW_WORDS {
            return self.cut(TOP_SEGMENT_WORDS);
        }
        if self.state.stack.depth(floor) > Fixed::Stop.frame_words() {
            return floor;
        }
        let pairs = self.callers().zip(self.callers().skip(1));
        let called = pairs.filter(|(_, caller)| caller.kind() == Some(Fixed::Catch)).last();
        let above =
            called.filter(|(called, _)| called.can_take_watermark()).and_then(|(called, _)| called.callee);
        above.filter(|above| *above < self.state.frame).unwrap_or(floor)
    }

    /// Collects while the top frame has nothing live but these values, and gives them as they are afterwards.
    #[cold]
    unsafe fn collect_holding(&mut self, values: [Value; 4]) -> Result<[Value; 4], Trap> {
        for (slot, value) in ParkingFrame::SLOTS.into_iter().zip(values) {
            self.state.frame.set(slot, value);
        }
        self.state.site = Fixed::Parking.site();
        self.collect(0).map_err(Trap::Stop)?;
        Ok(ParkingFrame::SLOTS.map(|slot| self.state.frame.get(slot)))
    }

    #[inline]
    unsafe fn resume(&mut self) -> Result<(), Trap> {
        let cell = self.cell_in(ControlEntry::OPERAND)?;
        let contents = cell.get();
        let is_parked = |thunk: &Thunk| {
            thunk.routine().is_some_and(|routine| routine.kind() == RoutineKind::Control(Fixed::EnterParked))
        };
        let parked = Thunk::of(contents).filter(is_parked).and_then(|thunk| {
            let (segment, debt) = (ParkedEntry::SEGMENT.index(), ParkedEntry::DEBT.index());
            Some((thunk, Segment::assume(thunk.argument(segment)?), thunk.argument(debt)?.as_small()?))
        });
        if let Some((_, segment, _)) = parked
            && segment.end() > self.state.stack.capacity()
        {
            // It is tried again, on a stack that has nothing left to pay for.
            let frame = self.state.stack.clear();
            frame.set(ControlEntry::OPERAND, cell.value());
            (self.state.frame, self.meter.debt_in_heap) = (frame, 0);
            return self.grow_stack(self.state.stack.frame_at(segment.end()));
        }
        self.state.heap.write(cell.place(), Value::UNIT);
        self.has_threads = true;
        let bottom = self.state.stack.clear();
        let Some((thunk, segment, debt)) = parked else {
            self.meter.debt_in_heap = 0;
            self.apply_in(bottom, contents, &[Value::UNIT]);
            return Ok(());
        };
        thunk.abandon();
        self.meter.debt_in_heap = debt;
        self.pay_in_advance(-debt);
        let callee = self.load(segment);
        self.return_from(callee, Value::UNIT);
        Ok(())
    }

    /// `thread.collect`.
    unsafe fn collect_suspects(&mut self) -> Result<(), Trap> {
        let operand =
            |runtime: &Runtime| Array::of(runtime.state.frame.get(ControlEntry::OPERAND).end_of_chain());
        let not_an_array = || misuse("thread.collect needs an array".to_owned());
        let array = operand(self).ok_or_else(not_an_array)?;
        self.state.heap.suspect(array);
        let collected = self.collect_on_request(0);
        let array = operand(self).ok_or_else(not_an_array)?;
        let verdicts = self.state.heap.acquit(array);
        collected?;
        let verdicts = self.state.heap.bytes(&verdicts)?;
        self.return_from(self.state.frame, verdicts);
        Ok(())
    }

    /// Tells the listener that an exception has been raised, so that it lets the handler start in peace.
    #[inline]
    pub(super) fn note_unwinding(&mut self) {
        if let Some((_, cell)) = self.state.heap.listener() {
            self.state.heap.write(cell.place(), UNWINDING);
        }
    }

    /// Whether threads take turns, so that nothing may wait in the machine itself.
    pub(super) fn is_shared(&self) -> bool {
        self.system.is_shared() && self.state.heap.listener().is_some()
    }

    /// Whether a thunk is under evaluation, and by some other thread as far as can be seen.
    pub(super) unsafe fn is_evaluated_elsewhere(&self, thunk: Thunk) -> bool {
        self.is_shared()
            && thunk.state() == Word::BLACK_HOLE
            && !self.callers().take(OWNER_FRAMES).any(|stopped| stopped.updatee() == Some(thunk))
    }

    /// Calls the listener. If the stack has to grow first, the operation is just tried again, and stops again.
    pub(super) unsafe fn notify(&mut self, event: Event) -> Result<(), Trap> {
        let thunk = if event == Event::BlackHole { self.state.value } else { Value::UNIT };
        let Some((listener, _)) = self.state.heap.listener() else {
            return Err(misuse("there is no listener for an event".to_owned()));
        };
        let callee = self.frame_for_listener();
        if self.state.stack.is_beyond_limit(callee) {
            return self.grow_stack(callee);
        }
        match event {
            // No other thread may run before the listener has filed the wait.
            Event::EndOfTurn | Event::WouldBlock => self.meter.end_turn(),
            Event::Signal | Event::SignalWhileWaiting => {
                self.meter.clear_interrupt();
                if self.code.keeps_cafs {
                    self.was_interrupted = true;
                    self.system.press_interrupt_key();
                }
            }
            Event::BlackHole => {}
        }
        self.push_reenter();
        self.apply_in(callee, listener, &[Value::UNIT, thunk, Value::small(event as i64)]);
        Ok(())
    }

    unsafe fn frame_for_listener(&self) -> Frame {
        self.state.frame.callee(self.state.ip.site().frame_bytes).above(Fixed::Reenter)
    }

    /// Has the stopped operation wait for a new top frame, which has nothing live. The stack's slack holds it.
    pub(super) unsafe fn push_reenter(&mut self) {
        let callee = self.frame_for_listener();
        let reenter = callee.below(Fixed::Reenter);
        reenter.set_return_address(self.state.ip.waiting());
        reenter.set(ReenterFrame::UNUSED, Value::UNIT);
        callee.set_return_address(Fixed::Reenter.ip());
        (self.state.frame, self.state.site) = (callee, Fixed::Stop.site());
    }

    unsafe fn reenter(&mut self) {
        let address = self.state.frame.return_address();
        let site = address.site_before();
        (self.state.frame, self.state.ip, self.state.site) =
            (self.state.frame.caller(site.frame_bytes), address.waiter(), site.id);
        self.reload_register();
    }

    /// The interrupt flag has been found set. That is an event if the program has asked for the signal.
    ///
    /// In a session, the first Ctrl-C of an evaluation is such a signal, and the second ends it in any case.
    pub(super) fn interruption(&mut self, event: Event) -> Trap {
        if self.state.heap.listener().is_some() {
            let is_first_key = self.code.keeps_cafs && !self.was_interrupted;
            let is_caught = self.system.signals.is_some_and(|signals| !signals.is_ending());
            if is_first_key || is_caught {
                return Trap::Notify(event);
            }
        }
        self.meter.clear_interrupt();
        Trap::Stop(RunError::Interrupted)
    }

    /// Drops the listener, the weak references and the waits, and resets every CAF if threads may be left in one.
    pub fn forget_threads(&mut self) {
        if std::mem::take(&mut self.has_threads) {
            for caf in self.code.cafs() {
                caf.reset();
            }
        }
        self.state.heap.forget_weak_references();
        self.system.forget_threads();
        self.meter.end_turn();
    }
}
