//! What the threads of a program are waiting for: times, and descriptors.
//!
//! Once threads take turns, an operation that would wait fails with [`SystemError::WouldBlock`] instead. The
//! scheduler files that wait here under a key, runs other threads, and tries the operation again when it is over.

use std::collections::{BTreeMap, VecDeque};
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;

use super::System;
use super::budget::{BYTES_PER_FUEL, Wait};
use super::error::{Result, SystemError};
use super::os::Awaited;

/// What one wait takes in the tables.
const WAIT_BYTES: usize = 128;
/// In the sandbox, waiting this long for a time costs one unit of fuel.
const NANOSECONDS_PER_FUEL: u64 = 10;
/// The answer of `wait.next` when no wait is over.
const NONE: i64 = -1;

/// A time, and a serial number that keeps equal times in their order.
type Alarm = (Instant, u64);

#[derive(Default)]
pub(super) struct Waits {
    alarms: BTreeMap<Alarm, i64>,
    alarm_of: FxHashMap<i64, Alarm>,
    serial: u64,
    descriptors: BTreeMap<i64, Vec<Awaited>>,
    /// The waits whose descriptor has been closed.
    broken: VecDeque<i64>,
}

impl Waits {
    pub fn bytes(&self) -> usize {
        (self.alarms.len() + self.descriptors.len() + self.broken.len()) * WAIT_BYTES
    }

    pub fn cancel(&mut self, key: i64) {
        if let Some(alarm) = self.alarm_of.remove(&key) {
            self.alarms.remove(&alarm);
        }
        self.descriptors.remove(&key);
    }

    /// The system will give the number to another file, so those who wait for it must look again.
    pub fn note_closed(&mut self, closed: Awaited) {
        self.descriptors.retain(|key, awaited| {
            let is_broken = awaited.iter().any(|awaited| awaited.descriptor == closed.descriptor);
            self.broken.extend(is_broken.then_some(*key));
            !is_broken
        });
    }

    fn first_over(&mut self) -> Option<i64> {
        let due = || self.alarms.first_key_value().filter(|((time, _), _)| *time <= Instant::now());
        let key = self.broken.pop_front().or_else(|| due().map(|(_, key)| *key))?;
        self.cancel(key);
        Some(key)
    }
}

impl System {
    /// The instant of a `system.wallTime`, unless that is negative or too far off.
    pub(super) fn instant(&self, time: i64) -> Option<Instant> {
        self.started.checked_add(Duration::from_nanos(time.try_into().ok()?))
    }

    pub(super) fn begin_wait(&mut self, key: i64, time: i64) {
        let wait = match self.instant(time) {
            None if time < 0 => self
                .budget
                .postponed
                .take()
                .unwrap_or(Wait { awaited: Vec::new(), deadline: Some(self.started) }),
            deadline => Wait { awaited: Vec::new(), deadline },
        };
        let waits = &mut self.waits;
        waits.cancel(key);
        if let Some(deadline) = wait.deadline {
            waits.serial += 1;
            waits.alarms.insert((deadline, waits.serial), key);
            waits.alarm_of.insert(key, (deadline, waits.serial));
        }
        if !wait.awaited.is_empty() {
            waits.descriptors.insert(key, wait.awaited);
        }
    }

    /// `wait.next`. Meanwhile it sends on the output that a full pipe has not taken yet.
    pub(super) fn next_wait(&mut self, sleeps: bool) -> Result<i64> {
        loop {
            if let Some(key) = self.waits.first_over() {
                return Ok(key);
            }
            let mut awaited = self.drain_streams();
            let draining = awaited.len();
            awaited.extend(self.waits.descriptors.values().flatten());
            self.budget.spend((awaited.len() + self.streams.files.len()) * BYTES_PER_FUEL)?;
            let alarm = self.waits.alarms.first_key_value().map(|((time, _), _)| *time);
            let is_endless = awaited.is_empty() && alarm.is_none();
            let sleeps = sleeps && !self.has_signal() && !(is_endless && self.sandbox);
            if awaited.is_empty() && !sleeps {
                return Ok(NONE);
            }
            match self.sleep(&awaited, if sleeps { alarm } else { Some(Instant::now()) })? {
                Some(index) if index >= draining => {
                    let mut keys =
                        self.waits.descriptors.iter().flat_map(|(key, all)| all.iter().map(move |_| *key));
                    let key = keys.nth(index - draining).unwrap_or(NONE);
                    self.waits.cancel(key);
                    return Ok(key);
                }
                None if !sleeps => return Ok(NONE),
                _ => {}
            }
        }
    }

    /// Waits with all threads. A sandboxed program pays for time that it has asked for, so fuel bounds its run.
    pub(super) fn sleep(&mut self, awaited: &[Awaited], deadline: Option<Instant>) -> Result<Option<usize>> {
        let start = Instant::now();
        let timeout = deadline.map(|deadline| deadline.saturating_duration_since(start));
        let Some(asked) = timeout.filter(|_| self.sandbox) else {
            return self.budget.block(awaited, timeout);
        };
        let fuel = self.budget.fuel.saturating_sub(self.budget.spent);
        let granted = asked.min(Duration::from_nanos(fuel.saturating_mul(NANOSECONDS_PER_FUEL)));
        if granted < asked && awaited.is_empty() {
            return Err(SystemError::OutOfFuel);
        }
        let outcome = self.budget.block(awaited, Some(granted));
        self.budget.spent += start.elapsed().min(granted).as_nanos() as u64 / NANOSECONDS_PER_FUEL;
        match outcome? {
            None if granted < asked => Err(SystemError::OutOfFuel),
            ready => Ok(ready),
        }
    }

    /// Writes what it can of the output that was postponed, and gives the descriptors that still have some.
    fn drain_streams(&mut self) -> Vec<Awaited> {
        let streams = self.streams.standard.iter_mut().chain(self.streams.files.values_mut());
        streams.filter_map(|stream| stream.drain(&self.budget)).collect()
    }
}
