//! Leaving frames early: for an exception, an interrupt, or the end of a run.
//!
//! Each thunk under evaluation is a black hole by then, and must be given something to do instead.

use gmachine_bytecode::Fault;

use super::{Runtime, Trap};
use crate::code::{Ip, SiteId};
use crate::heap::{Array, end_of_chain};
use crate::operations::{ApplyAny, Fixed, Restart, State};
use crate::outcome::RunError;
use crate::stack::Frame;
use crate::value::{Tag, Value};

/// A frozen evaluation is an array of where to go on, the offset and the site of the frame there, and the frames.
const FROZEN_HEADER_WORDS: usize = 3;
const MOST_MESSAGE_CHARACTERS: usize = 8192;

impl Runtime {
    /// Raises the exception that the program's fault handler makes of a fault.
    pub(super) fn raise_fault(&mut self, fault: Fault, mut message: String) -> Result<(), RunError> {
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

    pub fn application(&mut self, function: Value, argument: Value) -> Value {
        self.state.heap.allocate(Tag::thunk(2), &[self.code.application.header(), argument, function])
    }

    /// Goes on with the innermost handler. Each thunk on the way will raise the exception again.
    pub(super) fn raise(&mut self, exception: Value, message: Option<String>) -> Result<(), RunError> {
        let top = self.top_frame();
        let State { heap, stack, fuel, .. } = &mut self.state;
        let raised = heap.allocate(Tag::thunk(1), &[Value::RAISED, exception]);
        let catch = stack.frames(top).find(|frame| {
            *fuel -= i64::from(self.code.site(frame.site).unpaid);
            frame.updatee().into_iter().for_each(|thunk| heap.write(thunk, 0, raised));
            frame.site == Fixed::Catch.site()
        });
        let Some(Frame { base, .. }) = catch else {
            self.clear_stack();
            let uncaught = || format!("uncaught exception: {}", self.describe(end_of_chain(exception)));
            return Err(RunError::Failed(message.unwrap_or_else(uncaught)));
        };
        stack.remove_watermarks(base);
        (self.state.frame, self.state.value, self.state.argument_count) = (base, base.get(0), 2);
        base.set(0, Value::UNIT);
        base.set(1, exception);
        self.restart = Restart::with::<ApplyAny>();
        Ok(())
    }

    /// Ends the evaluation on the stack for good.
    ///
    /// A thunk under evaluation has dropped its arguments, so it cannot start again. The CAFs that may lead
    /// to one are therefore reset. Where CAFs must keep their values, only those under evaluation are.
    pub fn abandon(&mut self) {
        let callers = || self.state.stack.callers(self.state.frame);
        let debt = self.debt(callers());
        let mut is_any_lost = false;
        for thunk in callers().filter_map(|frame| frame.updatee()) {
            thunk.address().set(0, Value::ABANDONED);
            is_any_lost = true;
        }
        for caf in self.code.cafs().filter(|_| is_any_lost) {
            let end = self.state.heap.follow(caf.value());
            if !self.code.keeps_cafs || (end.is_thunk() && end.state() == Value::ABANDONED) {
                self.state.heap.write(caf.value(), 0, caf.header());
            }
        }
        self.state.fuel -= debt;
        self.clear_stack();
    }

    /// After an interrupt, moves the frames of each thunk under evaluation into the thunk, so that it can go
    /// on from there if it is needed again.
    pub fn freeze(&mut self) -> Result<(), RunError> {
        while let Some(update) = self.freeze_innermost()? {
            // What is left is a machine that is about to evaluate that thunk.
            let address = Ip::from_word(update.base.minus(1).get(0));
            (self.state.frame, self.state.ip) = if address.is_operation() {
                (update.base, Fixed::Resume.ip())
            } else {
                (update.base.minus_bytes(address.site_before().frame_bytes), address.waiter())
            };
            self.state.site = self.state.ip.site().id;
        }
        self.clear_stack();
        Ok(())
    }

    fn freeze_innermost(&mut self) -> Result<Option<Frame>, RunError> {
        if self.state.heap.is_collection_due() || self.state.heap.is_stressed() {
            self.collect(0)?;
        }
        let top = self.top_frame();
        let State { heap, stack, ip, .. } = &mut self.state;
        let Some(update) = stack.frames(top).find(|frame| frame.updatee().is_some()) else { return Ok(None) };
        stack.remove_watermarks(update.base.minus(1));
        let bottom = update.base.plus(2);
        let offset = top.base.words_since(bottom);
        // Dead slots stay zero, and return addresses look like numbers.
        let mut words =
            vec![Value::ZERO; FROZEN_HEADER_WORDS + offset + self.code.site(top.site).live.end().index()];
        (words[0], words[1]) = (ip.to_word(), Value::small(offset as i64));
        words[2] = Value::small(top.site.0.into());
        let mut keep = |word: crate::memory::Address| {
            words[FROZEN_HEADER_WORDS + word.words_since(bottom)] = word.get(0)
        };
        for frame in stack.frames(top).take_while(|frame| frame.base >= bottom) {
            frame.for_each_live(&self.code, &mut keep);
            if let Some(word) = frame.return_word {
                keep(word);
                (frame.site == Fixed::ApplyRest.site()).then(|| keep(word.minus(1)));
            }
        }
        let frames = heap.array_of(&words)?;
        let frozen = heap.allocate(Tag::thunk(1), &[self.code.thaw.header(), frames]);
        heap.write(update.base.get(0), 0, frozen);
        Ok(Some(update))
    }

    /// Puts a frozen evaluation back on the stack.
    pub(super) fn thaw(&mut self) -> Result<(), Trap> {
        let frozen = self.state.frame.get(0);
        let length = Array::of(frozen).map_or(0, Array::length) - FROZEN_HEADER_WORDS;
        let words = frozen.address().plus(1);
        let top = self.state.frame.plus((words.get(1).0 >> 1) as usize);
        if top > self.state.stack.limit {
            return self.grow_stack(top);
        }
        words.plus(FROZEN_HEADER_WORDS).copy(self.state.frame, length);
        (self.state.frame, self.state.ip) = (top, Ip::from_word(words.get(0)));
        self.state.site = SiteId((words.get(2).0 >> 1) as u32);
        self.reload_register();
        Ok(())
    }

    fn clear_stack(&mut self) {
        self.state.frame = self.state.stack.clear();
    }
}
