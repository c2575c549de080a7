//! Gives several runs the same standard input.

use std::io::{self, Read};
use std::sync::{Arc, Mutex, PoisonError};

/// Each clone reads from the start. The real input is read only when a run gets beyond what is recorded,
/// so a program that reads nothing never waits for it.
#[derive(Clone)]
pub(in crate::commands) struct Replay {
    recording: Arc<Mutex<Recording>>,
    position: usize,
}

struct Recording {
    source: Box<dyn Read + Send>,
    bytes: Vec<u8>,
    has_ended: bool,
}

impl Replay {
    pub fn of(source: impl Read + Send + 'static) -> Replay {
        let recording = Recording { source: Box::new(source), bytes: Vec::new(), has_ended: false };
        Replay { recording: Arc::new(Mutex::new(recording)), position: 0 }
    }
}

impl Read for Replay {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut recording = self.recording.lock().unwrap_or_else(PoisonError::into_inner);
        if self.position == recording.bytes.len() && !recording.has_ended && !buffer.is_empty() {
            let count = recording.source.read(buffer)?;
            recording.bytes.extend(&buffer[..count]);
            recording.has_ended = count == 0;
        }
        let count = (&recording.bytes[self.position..]).read(buffer)?;
        self.position += count;
        Ok(count)
    }
}
