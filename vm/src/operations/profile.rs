//! The build that counts sequences of operations, for `gmbench sequences`.
//!
//! It fuses nothing. A trace is a run of operations of which each fell through to the next, so any stretch
//! of one could have a single handler. When a run ends, its traces are added to the file that
//! `GMVM_SEQUENCES` names: on each line a count, and then the operations, with tabs between them.

use std::any::TypeId;
use std::cell::RefCell;
use std::fs::OpenOptions;
use std::io::{self, BufWriter, Write};

use rustc_hash::FxHashMap;

use crate::code::Handler;

#[derive(Default)]
struct Profile {
    /// Each operation is known by the address of its name, which is quicker to hash.
    trace: Vec<*const str>,
    falls_through: bool,
    counts: FxHashMap<Vec<*const str>, u64>,
}

thread_local! {
    static PROFILE: RefCell<Profile> = RefCell::default();
}

impl Profile {
    fn end_trace(&mut self) {
        match self.counts.get_mut(&self.trace) {
            Some(count) => *count += 1,
            None => _ = self.counts.insert(self.trace.clone(), 1),
        }
        self.trace.clear();
    }
}

pub(crate) fn fuse(_: &[TypeId], _: impl FnMut(usize, Handler)) {}

#[inline(never)]
pub(super) fn note_operation(name: &'static str) {
    PROFILE.with_borrow_mut(|profile| {
        if !std::mem::take(&mut profile.falls_through) {
            profile.end_trace();
        }
        profile.trace.push(name);
    });
}

#[inline(never)]
pub(super) fn note_fall_through() {
    PROFILE.with_borrow_mut(|profile| profile.falls_through = true);
}

pub(crate) fn write() -> io::Result<()> {
    let Some(path) = std::env::var_os("GMVM_SEQUENCES") else { return Ok(()) };
    let mut file = BufWriter::new(OpenOptions::new().create(true).append(true).open(path)?);
    let mut profile = PROFILE.take();
    profile.end_trace();
    for (trace, count) in profile.counts {
        // SAFETY: each was made from a static string.
        let names: Vec<&str> = trace.into_iter().map(|name| unsafe { &*name }).collect();
        writeln!(file, "{count}\t{}", names.join("\t"))?;
    }
    file.flush()
}
