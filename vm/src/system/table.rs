//! The open streams by number, and the locks that they hold.

use std::collections::hash_map::Entry;

use gmachine_bytecode::Fault;
use rustc_hash::FxHashMap;

use super::error::{Result, SystemError, fault};
use super::stream::{FileId, Stream};

pub(super) struct Table {
    pub standard: [Stream; 3],
    pub files: FxHashMap<i64, Stream>,
    /// Numbers are never used again, so that a closed stream stays closed.
    next_number: i64,
    locks: FxHashMap<FileId, Lock>,
}

enum Lock {
    Readers(usize),
    Writer,
}

impl Table {
    pub fn new(standard: [Stream; 3]) -> Table {
        Table { standard, files: FxHashMap::default(), next_number: 3, locks: FxHashMap::default() }
    }

    #[inline]
    pub fn get(&mut self, number: i64) -> Result<&mut Stream> {
        let stream = self.standard.get_mut(number as usize).or_else(|| self.files.get_mut(&number));
        stream.filter(|stream| stream.is_open()).ok_or_else(closed)
    }

    /// A stream, and with the standard input also the standard output.
    #[inline]
    pub fn get_with_prompt(&mut self, number: i64) -> Result<(&mut Stream, Option<&mut Stream>)> {
        if number != 0 {
            return Ok((self.get(number)?, None));
        }
        let [input, output, _] = &mut self.standard;
        if input.is_open() { Ok((input, Some(output))) } else { Err(closed()) }
    }

    pub fn check_lock(&self, file: FileId, to_write: bool) -> Result<()> {
        match (self.locks.get(&file), to_write) {
            (None, _) | (Some(Lock::Readers(_)), false) => Ok(()),
            _ => Err(fault(Fault::ResourceBusy, "file is locked")),
        }
    }

    /// Any lock of the stream must have been checked.
    pub fn add(&mut self, stream: Stream) -> i64 {
        if let Some(file) = stream.lock {
            let first = if stream.writable { Lock::Writer } else { Lock::Readers(0) };
            if let Lock::Readers(count) = self.locks.entry(file).or_insert(first) {
                *count += 1;
            }
        }
        self.files.insert(self.next_number, stream);
        self.next_number += 1;
        self.next_number - 1
    }

    /// Puts a stream without a lock in the place of one that has been removed.
    pub fn replace(&mut self, number: i64, stream: Stream) -> Result<()> {
        if number >= self.next_number {
            return Err(closed());
        }
        match self.standard.get_mut(number as usize) {
            Some(standard) => *standard = stream,
            None => drop(self.files.insert(number, stream)),
        }
        Ok(())
    }

    pub fn remove(&mut self, number: i64) {
        if let Some(standard) = self.standard.get_mut(number as usize) {
            (standard.readable, standard.writable) = (false, false);
        } else if let Some(Stream { lock: Some(file), .. }) = self.files.remove(&number)
            && let Entry::Occupied(mut lock) = self.locks.entry(file)
        {
            match lock.get_mut() {
                Lock::Readers(count @ 2..) => *count -= 1,
                _ => drop(lock.remove()),
            }
        }
    }
}

fn closed() -> SystemError {
    fault(Fault::IllegalOperation, "handle is closed")
}
