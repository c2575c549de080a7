//! Fuel, and the count of instructions.
//!
//! Code is mostly a tree, so the number of instructions on the path to a place is known when it is
//! translated. A frame pays for them afterwards, in one step, when it is left. What the frames on the stack
//! still owe is in their sites, and is collected if they are cut short. So the count is exact.
//!
//! Work that grows with its operands is paid for in advance, by a surcharge: that of a primitive here, and
//! that of an instruction that handles many slots in the code.
//!
//! Threads take turns by the same count, so a schedule is the same on every machine.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::threads::Event;
use super::{Runtime, Trap};
use crate::outcome::RunError;
use crate::stack::StoppedFrame;

/// The code is given this much at a time, so that the runtime notices an interrupt.
const SLICE: i64 = 1 << 20;
/// More than any run can use.
const UNLIMITED: i64 = i64::MAX / 2;

pub(crate) struct Meter {
    supplied: i64,
    /// What has not been handed to the code.
    reserve: i64,
    /// What is left of the running thread's turn, besides what the code has.
    turn: Option<i64>,
    /// What the running thread's frames owe that are still in the heap.
    pub(super) debt_in_heap: i64,
    pub interrupt: Option<Arc<AtomicBool>>,
}

impl Default for Meter {
    fn default() -> Meter {
        Meter { supplied: UNLIMITED, reserve: UNLIMITED, turn: None, debt_in_heap: 0, interrupt: None }
    }
}

impl Meter {
    pub(super) fn is_interrupted(&self) -> bool {
        self.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    pub(super) fn clear_interrupt(&self) {
        if let Some(flag) = &self.interrupt {
            flag.store(false, Ordering::Relaxed);
        }
    }

    pub(super) fn end_turn(&mut self) {
        self.turn = None;
    }
}

impl Runtime {
    /// Limits a run that has not started.
    pub fn limit_fuel(&mut self, fuel: u64) {
        (self.meter.supplied, self.meter.reserve) = (0, 0);
        self.code.instruments.fuel = true;
        self.add_fuel(fuel);
    }

    pub fn add_fuel(&mut self, fuel: u64) {
        let more = fuel.min((UNLIMITED - self.meter.supplied) as u64) as i64;
        self.meter.supplied += more;
        self.meter.reserve += more;
    }

    pub fn fuel_used(&self) -> u64 {
        (self.meter.supplied - self.fuel_left()) as u64
    }

    pub fn instructions(&self) -> u64 {
        self.fuel_used() - self.state.surcharges as u64
    }

    /// The most that a primitive may be charged now.
    #[inline]
    pub(super) fn affordable(&self) -> u64 {
        if self.meter.supplied == UNLIMITED { u64::MAX } else { self.fuel_left().max(0) as u64 }
    }

    fn fuel_left(&self) -> i64 {
        self.meter.reserve + self.state.fuel
    }

    /// Hands out the next slice to a charge that found too little.
    ///
    /// # Safety
    /// It may collect.
    pub(super) unsafe fn refuel(&mut self) -> Result<(), Trap> {
        if self.state.heap.is_stressed() {
            // SAFETY: the caller's promise.
            unsafe { self.collect(0) }.map_err(Trap::Stop)?;
        }
        if self.meter.is_interrupted() {
            return Err(self.interruption(Event::Signal));
        }
        if self.meter.turn == Some(0) {
            return Err(Trap::Notify(Event::EndOfTurn));
        }
        let slice =
            self.meter.reserve.min(SLICE - self.state.fuel.min(0)).min(self.meter.turn.unwrap_or(UNLIMITED));
        if slice <= 0 {
            return Err(Trap::Stop(RunError::OutOfFuel));
        }
        self.meter.reserve -= slice;
        self.meter.turn = self.meter.turn.map(|turn| turn - slice);
        self.state.fuel += slice;
        Ok(())
    }

    /// Has a turn end after so much fuel. Where it ends does not depend on the slices in which that is handed out.
    pub(super) fn begin_turn(&mut self, fuel: u64) {
        self.meter.reserve += std::mem::take(&mut self.state.fuel);
        self.meter.turn = Some(fuel as i64);
    }

    /// Pays for frames that go into the heap and may never come back, or takes that back when they do. It leaves
    /// the turn alone.
    #[inline]
    pub(super) fn pay_in_advance(&mut self, debt: i64) {
        self.meter.reserve -= debt;
        if self.meter.reserve < 0 {
            let lack = -std::mem::take(&mut self.meter.reserve);
            self.state.fuel -= lack;
            self.meter.turn = self.meter.turn.map(|turn| turn + lack);
        }
    }

    /// Takes the cost of a primitive that is about to run.
    #[inline]
    pub(super) fn surcharge(&mut self, cost: u64) -> Result<(), Trap> {
        if cost == 0 || !self.code.instruments.fuel {
            return Ok(());
        }
        self.check_surcharge(cost)?;
        self.state.fuel -= cost as i64;
        self.state.surcharges += cost as i64;
        Ok(())
    }

    /// The same for a cost that depends on the sizes of nodes, which must not move the end of a turn.
    pub(super) fn surcharge_between_turns(&mut self, cost: u64) {
        if self.code.instruments.fuel {
            self.pay_in_advance(cost as i64);
            self.state.surcharges += cost as i64;
        }
    }

    pub(super) fn check_surcharge(&self, cost: u64) -> Result<(), Trap> {
        if cost <= self.affordable() { Ok(()) } else { Err(Trap::Stop(RunError::OutOfFuel)) }
    }

    /// Stops the run if the fuel does not cover `owed` and what the waiting frames owe.
    pub(super) fn check_debt(&self, owed: i64) -> Result<(), Trap> {
        if self.meter.supplied < UNLIMITED && owed + self.debt_of_callers() > self.fuel_left() {
            return Err(Trap::Stop(RunError::OutOfFuel));
        }
        Ok(())
    }

    pub(super) fn debt_of_callers(&self) -> i64 {
        self.debt(self.callers()) + self.meter.debt_in_heap
    }

    /// What these frames have executed and not paid for.
    pub(super) fn debt(&self, frames: impl Iterator<Item = StoppedFrame>) -> i64 {
        frames.map(|frame| i64::from(self.code.site(frame.site).unpaid)).sum()
    }
}
