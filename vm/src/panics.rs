//! Tells the machine's own panics, which become errors, from those of its host, which go on unwinding.

use std::any::Any;
use std::io::{self, Read, Write};
use std::panic::{self, AssertUnwindSafe};

/// The payload of a panic in the host's code, while it passes through the machine.
struct HostPanic(Box<dyn Any + Send>);

/// Runs the machine's own code, and gives the message of a panic in it.
pub(crate) fn contain<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    let payload = match panic::catch_unwind(AssertUnwindSafe(work)) {
        Ok(result) => return Ok(result),
        Err(payload) => payload,
    };
    match payload.downcast::<HostPanic>() {
        Ok(host) => panic::resume_unwind(host.0),
        Err(own) => {
            let message =
                own.downcast_ref::<String>().map(String::as_str).or(own.downcast_ref::<&str>().copied());
            Err(message.unwrap_or("a panic without a message").to_owned())
        }
    }
}

/// Runs the host's code, from inside [`contain`].
pub(crate) fn call_host<T>(work: impl FnOnce() -> T) -> T {
    panic::catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|payload| panic::resume_unwind(Box::new(HostPanic(payload))))
}

/// A reader or a writer that the host has supplied.
pub(crate) struct HostStream<T>(pub T);

impl<T: Read> Read for HostStream<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        call_host(|| self.0.read(buffer))
    }
}

impl<T: Write> Write for HostStream<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        call_host(|| self.0.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        call_host(|| self.0.flush())
    }
}
