//! The signals that a program catches. They belong to the whole process, so only its owner can lend them.

use gmachine_bytecode::Fault;

use super::System;
use super::error::{Result, fault, invalid_argument};

/// SIGINT, on every system.
pub const KEYBOARD_SIGNAL: i32 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Disposition {
    Default,
    Ignore,
    Catch,
    CatchOnce,
}

/// The signals of this process. A signal that is caught also sets the machine's interrupt flag.
pub trait Signals: Sync {
    /// Says whether this signal can be treated so.
    fn set(&self, signal: i32, disposition: Disposition) -> bool;
    fn has_caught(&self) -> bool;
    fn take_caught(&self) -> Option<i32>;
    /// Whether a signal has come that ends the run.
    fn is_ending(&self) -> bool;
    /// Has the process die of this signal, once the run has ended.
    fn end_with(&self, signal: i32);
}

/// What has become of Ctrl-C in this run.
#[derive(Default)]
pub(super) struct Keyboard {
    is_asked_for: bool,
    /// Only a host that owns no signals presses the key itself.
    is_pressed: bool,
    is_delivered: bool,
}

impl System {
    /// A sandboxed program may catch the first Ctrl-C, to clean up, and nothing else.
    pub(super) fn set_signal(&mut self, signal: i64, manner: i64) -> Result<()> {
        use Disposition::*;
        let disposition = [Default, Ignore, Catch, CatchOnce].get(manner as usize).copied();
        let (Ok(signal), Some(disposition)) = (signal.try_into(), disposition) else {
            return Err(invalid_argument());
        };
        if self.sandbox {
            if (signal, disposition) != (KEYBOARD_SIGNAL, CatchOnce) {
                return Err(fault(Fault::PermissionDenied, "the sandbox allows no handlers for signals"));
            }
            if std::mem::replace(&mut self.keyboard.is_asked_for, true) {
                return Ok(());
            }
        }
        let is_set = self.signals.is_none_or(|signals| signals.set(signal, disposition));
        if is_set { Ok(()) } else { Err(invalid_argument()) }
    }

    pub(super) fn next_signal(&mut self) -> i64 {
        let pressed = std::mem::take(&mut self.keyboard.is_pressed).then_some(KEYBOARD_SIGNAL);
        let signal = pressed.or_else(|| self.signals?.take_caught());
        self.keyboard.is_delivered |= signal == Some(KEYBOARD_SIGNAL);
        signal.unwrap_or(0).into()
    }

    pub(crate) fn press_interrupt_key(&mut self) {
        self.keyboard.is_pressed = true;
    }

    pub(crate) fn release_interrupt_key(&mut self) {
        self.keyboard.is_pressed = false;
    }

    pub(crate) fn has_signal(&self) -> bool {
        self.keyboard.is_pressed || self.signals.is_some_and(Signals::has_caught)
    }

    /// For `program.interrupt`. It refuses a sandboxed program that would only pretend to have been interrupted.
    pub(crate) fn end_as_interrupted(&mut self) -> bool {
        let is_granted = self.keyboard.is_delivered || !self.sandbox;
        if let Some(signals) = self.signals.filter(|_| is_granted) {
            signals.end_with(KEYBOARD_SIGNAL);
        }
        is_granted
    }
}
