//! Where a stream's bytes come from and go to. Waiting for a device ends when the interrupt flag is set.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::mem::ManuallyDrop;
use std::time::Duration;

use super::budget::Budget;
use super::error::{Result, SystemError};
use super::os::{self, Awaited};

/// How long to leave a host's reader or writer that is not ready.
const RETRY_DELAY: Duration = Duration::from_millis(1);
/// All threads wait this long for room in a standard stream. So a reader that keeps up does not change the schedule.
const STANDARD_GRACE: Duration = Duration::from_millis(50);

pub(super) enum Device {
    Reader(Box<dyn Read + Send>),
    Writer(Box<dyn Write + Send>),
    Captured(Vec<u8>),
    /// A file, a pipe or a terminal that the program has opened.
    File(File),
    /// A standard stream of this process.
    Standard(ManuallyDrop<File>),
}

impl Device {
    pub fn file(&self) -> Option<&File> {
        match self {
            Device::File(file) => Some(file),
            Device::Standard(file) => Some(file),
            _ => None,
        }
    }

    /// What to wait for, if the system can tell when the device is ready.
    pub fn awaited(&self, to_write: bool) -> Option<Awaited> {
        os::awaited(self.file()?, to_write)
    }

    /// Waits for input, and gives the number of bytes that came. That is zero only at the end.
    pub fn read(&mut self, buffer: &mut [u8], budget: &Budget) -> Result<usize> {
        if let Some(awaited) = self.awaited(false).filter(|_| budget.interrupt.is_some() || budget.parks) {
            budget.wait(&[awaited], None)?;
        }
        loop {
            let outcome = match self {
                Device::Reader(reader) => reader.read(buffer),
                Device::File(file) => file.read(buffer),
                // The host may have left some of the input in the buffer that Rust keeps.
                Device::Standard(_) => io::stdin().read(buffer),
                Device::Writer(_) | Device::Captured(_) => Err(ErrorKind::Unsupported.into()),
            };
            match outcome {
                Ok(count) => return Ok(count.min(buffer.len())),
                Err(error) => self.recover(error, false, budget)?,
            }
        }
    }

    /// Writes all the bytes, and takes what has been written off the slice however it ends.
    ///
    /// With `patience`, or once the flag is set, it gives up on a device that takes nothing for that long.
    pub fn write(&mut self, bytes: &mut &[u8], budget: &Budget, patience: Option<Duration>) -> Result<()> {
        if let Device::Standard(_) = self {
            // What the host has printed comes first.
            _ = io::stdout().flush();
        }
        while !bytes.is_empty() {
            let mut piece = *bytes;
            let patience = patience.or(budget.is_interrupted().then_some(Duration::ZERO));
            let grace = if let Device::Standard(_) = self { STANDARD_GRACE } else { Duration::ZERO };
            if let Some(awaited) = self.awaited(true).filter(|_| patience.is_some() || budget.parks) {
                if !matches!(os::poll(&[awaited], patience.or(Some(grace))), Ok(Some(_))) {
                    return Err(patience
                        .map_or_else(|| budget.postpone(&[awaited], None), |_| SystemError::Interrupted));
                }
                piece = &piece[..piece.len().min(os::PIPE_BYTES)];
            }
            let outcome = match self {
                Device::Writer(writer) => writer.write(piece),
                Device::Captured(captured) if captured.len() + piece.len() > budget.capture_limit => {
                    return Err(SystemError::OutOfMemory);
                }
                Device::Captured(captured) => captured.write(piece),
                Device::File(file) => file.write(piece),
                Device::Standard(file) => file.write(piece),
                Device::Reader(_) => Err(ErrorKind::Unsupported.into()),
            };
            match outcome {
                Ok(0) => return Err(io::Error::from(ErrorKind::WriteZero).into()),
                Ok(count) => *bytes = bytes.get(count..).unwrap_or_default(),
                Err(error) => self.recover(error, true, budget)?,
            }
        }
        while let Device::Writer(writer) = self
            && let Err(error) = writer.flush()
        {
            self.recover(error, true, budget)?;
        }
        Ok(())
    }

    /// Succeeds, when it is time to try again, if the error only means "not now".
    fn recover(&self, error: io::Error, to_write: bool, budget: &Budget) -> Result<()> {
        match (error.kind(), self.awaited(to_write)) {
            (ErrorKind::Interrupted, _) => budget.check_interrupt(),
            (ErrorKind::WouldBlock, Some(awaited)) => budget.wait(&[awaited], None).map(drop),
            (ErrorKind::WouldBlock, None) => budget.wait(&[], Some(RETRY_DELAY)).map(drop),
            _ => Err(error.into()),
        }
    }
}
