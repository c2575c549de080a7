//! Frames that have been moved into the heap: those of a parked thread, or of an interrupted thunk.
//!
//! A segment is a stretch of the stack in an ordinary array, so the collector needs to know nothing about it.
//!
//! ```text
//! [ rest | depth | length | debt | odd ][ the stretch's words ][ the places of odd raw words ][ keepers ]
//! ```
//!
//! Every element must be a value. The live slots are, return addresses pass for numbers, and dead slots are left
//! zero. A raw number passes for one with its lowest bit cleared, and those that had it set are listed. A
//! keeper stands for the code that a frame has yet to run, and keeps the CAFs that it mentions alive.
//!
//! The stretch ends with a return address, so it goes on by being returned to.
//!
//! A deep stack is cut into a chain of segments, and only the first is put back when its thread resumes. Under
//! that lies an underflow frame, which fetches the next. Each goes back to the depth that it came from, so nothing
//! above it has to move. A switch thus costs what the thread has pushed since the last one, however deep it is.
//!
//! # Safety
//! Each `unsafe fn` requires a runtime that is at a safe point, and frames that are on its stack.
#![allow(unsafe_op_in_unsafe_fn, reason = "they only pass that condition on")]

use super::Runtime;
use crate::code::{Code, Fixed};
use crate::heap::Heap;
use crate::memory::{Address, OutOfMemory};
use crate::node::Array;
use crate::operations::{State, cost_of_width};
use crate::stack::frame::{ApplyFrame, UnderflowFrame};
use crate::stack::{Frame, StoppedFrame};
use crate::value::Value;
use crate::word::Word;

#[derive(Clone, Copy)]
pub(super) struct Segment(Array);

impl Segment {
    /// The segment under it, or a number.
    const REST: usize = 0;
    const DEPTH: usize = 1;
    const LENGTH: usize = 2;
    /// The instructions that its frames have executed and not paid for.
    const DEBT: usize = 3;
    /// How many raw words were odd.
    const ODD: usize = 4;
    const WORDS: usize = 5;

    /// # Safety
    /// It has come from [`Segment::value`]. No program can get hold of such a value.
    pub unsafe fn assume(value: Value) -> Segment {
        Segment(Array::assume(value))
    }

    pub fn value(self) -> Value {
        self.0.value()
    }

    fn element(self, index: usize) -> Address {
        self.0.elements().plus(index)
    }

    fn number(self, index: usize) -> usize {
        // SAFETY: every segment starts with its numbers.
        (unsafe { self.element(index).read() }.0 >> 1) as usize
    }

    pub fn length(self) -> usize {
        self.number(Segment::LENGTH)
    }

    pub fn debt(self) -> i64 {
        self.number(Segment::DEBT) as i64
    }

    /// The depth of the frame that its top frame waits for.
    pub fn end(self) -> usize {
        self.number(Segment::DEPTH) + self.length()
    }

    /// Writes the frames from `bottom` up, for which the stack has room, and gives the place of their callee.
    #[inline]
    pub unsafe fn unpack(self, bottom: Frame) -> Frame {
        let length = self.length();
        self.element(Segment::WORDS).copy(bottom.base(), length);
        for odd in 0..self.number(Segment::ODD) {
            let word = bottom.base().plus(self.number(Segment::WORDS + length + odd));
            word.write(Word(word.read().0 | 1));
        }
        Frame::at(bottom.base().plus(length))
    }
}

/// What lies under the frames that have been gathered.
#[derive(Clone, Copy)]
pub(super) enum Under {
    Frames,
    /// A segment, or a number at the bottom of the stack.
    Rest(Value),
}

impl Runtime {
    /// Lists the callers of the top frame, down to the first for which `is_beyond` holds, given their number.
    #[inline]
    pub(super) unsafe fn gather(&mut self, is_beyond: impl Fn(usize, &StoppedFrame) -> bool) -> Under {
        let top = self.top_frame();
        self.gathered.clear();
        for stopped in self.state.stack.frames(top).skip(1) {
            if stopped.kind() == Some(Fixed::Underflow) {
                return Under::Rest(stopped.frame.get(UnderflowFrame::REST));
            }
            if is_beyond(self.gathered.len(), &stopped) {
                return Under::Frames;
            }
            self.gathered.push(stopped);
        }
        Under::Rest(Value::ZERO)
    }

    /// Takes the gathered frames off the stack. The top frame, with nothing live, is then where the lowest was.
    ///
    /// The heap check must have been passed.
    #[inline]
    pub(super) unsafe fn pack(&mut self) -> Result<Segment, OutOfMemory> {
        let (bottom, top) =
            (self.gathered.last().expect("a frame that is called has a caller").frame, self.state.frame);
        self.state.stack.remove_watermarks(bottom);
        let length = top.base().words_since(bottom.base());
        let mut raw = Vec::new();
        let (mut debt, mut cost) = (0, 0);
        for stopped in &self.gathered {
            stopped.for_each_raw(&self.code, |slot| raw.push(stopped.frame.slot(slot)));
            debt += self.code.site(stopped.site).unpaid as usize;
            cost += u64::from(cost_of_width(stopped.words()));
        }
        let odd = raw.iter().filter(|word| word.read().0 & 1 == 1);
        let first_keeper = Segment::WORDS + length + odd.clone().count();
        let segment = Segment(self.state.heap.zeroed_array(first_keeper + self.gathered.len())?);
        let place = |word: Address| segment.element(Segment::WORDS + word.words_since(bottom.base()));
        let keep = |word: Address| place(word).write(word.read());
        let set_number =
            |index, number: usize| segment.element(index).write(Value::small(number as i64).word());

        for (keeper, stopped) in (first_keeper..).zip(&self.gathered) {
            stopped.for_each_live(&self.code, |slot| keep(stopped.frame.slot(slot)));
            let callee = stopped.callee.unwrap_or(top);
            keep(callee.return_word());
            if stopped.site == Fixed::ApplyRest.site() {
                keep(ApplyFrame::under(callee).0.slot(ApplyFrame::COUNT));
            }
            segment.element(keeper).write(self.code.keeper(stopped.site).word());
        }
        for word in &raw {
            place(*word).write(Word(word.read().0 & !1));
        }
        for (index, word) in (Segment::WORDS + length..).zip(odd) {
            set_number(index, word.words_since(bottom.base()));
        }
        set_number(Segment::DEPTH, self.state.stack.depth(bottom));
        set_number(Segment::LENGTH, length);
        set_number(Segment::DEBT, debt);
        set_number(Segment::ODD, first_keeper - Segment::WORDS - length);
        (self.state.frame, self.state.site) = (bottom, Fixed::Stop.site());
        if cost > 0 {
            self.surcharge_between_turns(cost);
        }
        Ok(segment)
    }

    pub(super) fn link(&mut self, segment: Segment, rest: Value) {
        let place = segment.0.place(Segment::REST as i64).expect("every segment has this element");
        self.state.heap.write(place, rest);
    }

    /// Puts a segment of the running thread back where it came from, and gives the place of its callee.
    ///
    /// The stack must have room for that frame, and no watermark.
    #[inline]
    pub(super) unsafe fn load(&mut self, segment: Segment) -> Frame {
        let bottom = self.state.stack.frame_at(segment.number(Segment::DEPTH));
        let rest = Value::from_word(segment.element(Segment::REST).read());
        if rest.is_small() {
            bottom.set_return_address(Fixed::Stop.ip());
        } else {
            bottom.below(Fixed::Underflow).set(UnderflowFrame::REST, rest);
            bottom.set_return_address(Fixed::Underflow.ip());
        }
        self.meter.debt_in_heap -= segment.debt();
        segment.unpack(bottom)
    }

    /// Replaces an underflow frame by the frames that it stands for, and gives their callee.
    pub(super) unsafe fn underflow(&mut self, frame: Frame) -> Frame {
        self.state.stack.remove_watermarks(frame);
        self.load(Segment::assume(frame.get(UnderflowFrame::REST)))
    }

    /// The topmost frame of the running thread that is sought. Segments are put back as the search reaches them.
    #[inline]
    pub(super) unsafe fn find_frame(
        &mut self,
        mut is_sought: impl FnMut(&mut Heap, &Code, &StoppedFrame) -> bool,
    ) -> Option<StoppedFrame> {
        let is_underflow = |stopped: &StoppedFrame| stopped.kind() == Some(Fixed::Underflow);
        let mut top = self.top_frame();
        loop {
            let State { heap, stack, .. } = &mut self.state;
            let found = stack
                .frames(top)
                .find(|stopped| is_underflow(stopped) || is_sought(heap, &self.code, stopped))?;
            if !is_underflow(&found) {
                return Some(found);
            }
            top = StoppedFrame::top(self.underflow(found.frame), Fixed::Stop.site());
        }
    }
}
