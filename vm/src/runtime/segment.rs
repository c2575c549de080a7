//! Frames that have been moved into the heap: those of a parked thread, or of an interrupted thunk.
//!
//! A segment is a stretch of the stack in an ordinary array, so the collector needs to know nothing about it.
//!
//! ```text
//! [ rest | depth | length | debt | odd ][ the stretch's words ][ keepers ][ the places of odd raw words ]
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
        for odd in self.0.length() - self.number(Segment::ODD)..self.0.length() {
            let word = bottom.base().plus(self.number(odd));
            word.write(Word(word.read().0 | 1));
        }
        Frame::at(bottom.base().plus(length))
    }
}

impl Runtime {
    /// The lowest frame of a segment of about so many words, taken from the top of the stack.
    pub(super) unsafe fn cut(&self, words: usize) -> Frame {
        let (stack, top) = (&self.state.stack, self.state.frame);
        let is_far = |callee: Frame| top.base().words_since(callee.base()) >= words;
        let under =
            self.callers().find(|stopped| stopped.callee.is_some_and(is_far) && stopped.can_take_watermark());
        under.and_then(|stopped| stopped.callee).unwrap_or(stack.floor())
    }

    /// Takes the frames from `bottom` up off the stack. The top frame, with nothing live, is then where that was.
    ///
    /// The heap check must have been passed.
    #[inline]
    pub(super) unsafe fn pack(&mut self, bottom: Frame) -> Result<Segment, OutOfMemory> {
        let top = self.top_frame();
        let Runtime { state: State { heap, stack, .. }, code, scratch: elements, .. } = self;
        stack.remove_watermarks(bottom);
        let length = top.frame.base().words_since(bottom.base());
        elements.clear();
        elements.resize(Segment::WORDS + length, Value::ZERO);
        let index = |word: Address| Segment::WORDS + word.words_since(bottom.base());
        let (mut debt, mut cost, mut odd) = (0, 0, Vec::new());
        for stopped in stack.callers(top) {
            let (frame, callee) = (stopped.frame, stopped.callee.unwrap_or(top.frame));
            let mut keep = |word: Address| elements[index(word)] = Value::from_word(word.read());
            stopped.for_each_live(code, |slot| keep(frame.slot(slot)));
            keep(callee.return_word());
            if stopped.site == Fixed::ApplyRest.site() {
                keep(ApplyFrame::under(callee).0.slot(ApplyFrame::COUNT));
            }
            stopped.for_each_raw(code, |slot| {
                let (place, bits) = (index(frame.slot(slot)), frame.get_raw(slot).0);
                elements[place] = Value::from_word(Word(bits & !1));
                odd.extend((bits & 1 == 1).then(|| Value::small((place - Segment::WORDS) as i64)));
            });
            debt += i64::from(code.site(stopped.site).unpaid);
            cost += u64::from(cost_of_width(stopped.words()));
            elements.push(code.keeper(stopped.site));
            if frame <= bottom {
                break;
            }
        }
        elements[Segment::DEPTH] = Value::small(stack.depth(bottom) as i64);
        elements[Segment::LENGTH] = Value::small(length as i64);
        elements[Segment::DEBT] = Value::small(debt);
        elements[Segment::ODD] = Value::small(odd.len() as i64);
        if bottom.return_address() == Fixed::Underflow.ip() {
            elements[Segment::REST] = bottom.below(Fixed::Underflow).get(UnderflowFrame::REST);
        }
        elements.append(&mut odd);
        let segment = Segment(heap.array_of(elements)?);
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
        self.state.stack.set_floor(bottom);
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
