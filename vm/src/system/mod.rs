//! A program's world: its arguments, streams, files, children and clocks. Nothing here knows the machine.
//!
//! [`System::perform`] carries out the primitives, on plain numbers and bytes.

mod budget;
mod codec;
mod device;
mod error;
mod files;
mod os;
mod perform;
mod processes;
mod reader;
mod signals;
mod stream;
mod streams;
mod table;
mod terminal;
mod turns;
mod waits;

use std::io::{self, IsTerminal, Read, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant, UNIX_EPOCH};

use gmachine_bytecode::Fault;

pub(crate) use self::budget::BYTES_PER_FUEL;
pub use self::budget::Budget;
use self::device::Device;
use self::error::fault;
pub use self::error::{Result, SystemError};
pub use self::perform::{Answer, Argument};
use self::processes::Children;
use self::reader::{INVALID_SEQUENCE, Reader};
use self::signals::Keyboard;
pub use self::signals::{Disposition, KEYBOARD_SIGNAL, Signals};
pub(crate) use self::stream::STREAM_BYTES;
use self::stream::{Buffering, Stream};
use self::table::Table;
use self::terminal::Terminals;
pub use self::terminal::restore_terminal_abruptly;
use self::turns::{Turn, Turns};
use self::waits::Waits;
use crate::platform;

pub const STDIN: i64 = 0;
pub const STDOUT: i64 = 1;
pub const STDERR: i64 = 2;

/// How long an interrupted run waits for a reader that takes none of its last output.
const LAST_PATIENCE: Duration = Duration::from_millis(100);

/// Everything outside a program that it can see or change.
pub struct System {
    /// The program's name, then its arguments.
    pub arguments: Vec<Vec<u8>>,
    /// Whether files and the environment are out of reach.
    pub sandbox: bool,
    pub allows_processes: bool,
    pub budget: Budget,
    /// Whether the program has said that it ends with an exception.
    pub has_uncaught_exception: bool,
    /// The signals of the process, if the program may catch them.
    pub signals: Option<&'static dyn Signals>,
    keyboard: Keyboard,
    turns: Turns,
    waits: Waits,
    streams: Table,
    /// The current folder, once the program has changed it.
    folder: Option<PathBuf>,
    children: Children,
    terminals: Terminals,
    /// What was wrong with the last input that did not decode.
    diagnosis: String,
    /// Whether this operation is being tried again, after the streams that nothing reaches were closed.
    has_collected: bool,
    /// Why the output of such a stream could not be written.
    lost_output: Option<SystemError>,
    started: Instant,
}

impl System {
    /// A sandboxed world with no input, whose output is captured for [`System::take_captured`].
    pub fn isolated() -> System {
        let captured = || Stream::new(Device::Captured(Vec::new()), false, true);
        let empty = Stream::new(Device::Reader(Box::new(io::empty())), true, false);
        System {
            arguments: vec![b"main".to_vec()],
            sandbox: true,
            allows_processes: false,
            budget: Budget::default(),
            has_uncaught_exception: false,
            signals: None,
            keyboard: Keyboard::default(),
            turns: Turns::default(),
            waits: Waits::default(),
            streams: Table::new([empty, captured(), captured()]),
            folder: None,
            children: Children::default(),
            terminals: Terminals::default(),
            diagnosis: String::new(),
            has_collected: false,
            lost_output: None,
            started: Instant::now(),
        }
    }

    /// The world of this process: its standard streams, files and environment, and the right to start others.
    pub fn of_process() -> System {
        let mut system = System::isolated();
        (system.sandbox, system.allows_processes) = (false, true);
        system.inherit_streams();
        system
    }

    /// Uses the standard streams of this process.
    pub fn inherit_streams(&mut self) {
        for number in [STDIN, STDOUT, STDERR] {
            let (device, is_terminal) = match (os::standard_file(number as i32), number) {
                (Some(file), _) => (Device::Standard(file), false),
                (None, STDIN) => (Device::Reader(Box::new(io::stdin())), io::stdin().is_terminal()),
                (None, STDOUT) => (Device::Writer(Box::new(io::stdout())), io::stdout().is_terminal()),
                (None, _) => (Device::Writer(Box::new(io::stderr())), io::stderr().is_terminal()),
            };
            self.set_standard(number, device);
            if is_terminal {
                let stream = &mut self.streams.standard[number as usize];
                stream.is_terminal = true;
                stream.buffering = if number == STDERR { Buffering::None } else { Buffering::Line };
            }
        }
    }

    pub fn set_input(&mut self, input: impl Read + Send + 'static) {
        self.set_standard(STDIN, Device::Reader(Box::new(input)));
    }

    pub fn set_output(&mut self, output: impl Write + Send + 'static) {
        self.set_standard(STDOUT, Device::Writer(Box::new(output)));
    }

    pub fn set_error_output(&mut self, output: impl Write + Send + 'static) {
        self.set_standard(STDERR, Device::Writer(Box::new(output)));
    }

    /// The program's handle may be older than the device, so what it has chosen for the stream stays.
    fn set_standard(&mut self, number: i64, device: Device) {
        let mut stream = Stream::new(device, number == STDIN, number != STDIN);
        if number == STDERR {
            stream.buffering = Buffering::None;
        }
        let old = &mut self.streams.standard[number as usize];
        (stream.codec, stream.is_owned) = (std::mem::take(&mut old.codec), old.is_owned);
        *old = stream;
    }

    /// What has been flushed to a captured standard stream since the last call.
    pub fn take_captured(&mut self, stream: i64) -> Vec<u8> {
        self.streams.standard.get_mut(stream as usize).map(Stream::take_captured).unwrap_or_default()
    }

    /// Every way into a run calls this, and every way out [`System::flush_all`].
    pub fn resume(&mut self) {
        self.terminals.resume();
        self.budget.parks = self.turns.have_begun();
    }

    pub fn set_schedule_seed(&mut self, seed: u64) {
        self.turns.seed = Some(seed);
    }

    /// From the first turn on, an operation that would wait fails with [`SystemError::WouldBlock`].
    pub(crate) fn next_turn(&mut self) -> Turn {
        self.budget.parks = true;
        self.turns.next()
    }

    pub(crate) fn is_shared(&self) -> bool {
        self.budget.parks
    }

    pub(crate) fn forget_threads(&mut self) {
        (self.waits, self.budget.parks) = (Waits::default(), false);
        self.turns.restart();
    }

    /// Flushes every stream and restores the terminals. It gives the first failure, but a reader that has
    /// gone is none.
    pub fn flush_all(&mut self) -> Result<()> {
        self.flush_all_within(None)
    }

    /// The same after an interrupt, when a reader that is stuck must not hold up the end.
    pub fn flush_all_promptly(&mut self) -> Result<()> {
        self.flush_all_within(Some(LAST_PATIENCE))
    }

    fn flush_all_within(&mut self, patience: Option<Duration>) -> Result<()> {
        self.budget.parks = false;
        let mut numbers: Vec<i64> = self.streams.files.keys().copied().collect();
        numbers.sort_unstable();
        let mut failure = self.lost_output.take();
        for number in numbers.into_iter().chain([STDOUT, STDERR]) {
            let Ok(stream) = self.streams.get(number) else { continue };
            match stream.flush_within(&self.budget, patience) {
                Ok(()) | Err(SystemError::Fault(Fault::ResourceVanished, _)) => {}
                Err(error) => failure = failure.or(Some(error)),
            }
        }
        self.terminals.restore();
        failure.map_or(Ok(()), Err)
    }

    /// Closes a stream whose owner nothing reaches any more, unless it is a standard one.
    pub fn close_lost(&mut self, stream: i64) {
        if stream <= STDERR {
            return;
        }
        match self.close(stream) {
            Ok(()) | Err(SystemError::Fault(Fault::ResourceVanished, _)) => {}
            Err(failure) if failure.is_postponement() => {}
            Err(failure) => self.lost_output = self.lost_output.take().or(Some(failure)),
        }
    }

    /// The memory that the program's streams, children and waits take, outside its heap.
    pub fn held_bytes(&self) -> usize {
        self.streams.files.len() * STREAM_BYTES + self.children.bytes() + self.waits.bytes()
    }

    fn argument(&mut self, index: i64) -> Result<Vec<u8>> {
        let argument = usize::try_from(index).ok().and_then(|index| self.arguments.get(index));
        let argument = argument.ok_or_else(|| fault(Fault::OutOfBounds, "there is no such argument"))?;
        self.budget.spend(argument.len())?;
        Ok(argument.clone())
    }

    fn environment(&mut self) -> Result<Vec<u8>> {
        let mut entries = Vec::new();
        for (name, value) in (!self.sandbox).then(std::env::vars_os).into_iter().flatten() {
            entries.extend([name.as_encoded_bytes(), b"=", value.as_encoded_bytes(), b"\0"].concat());
        }
        self.budget.spend(entries.len())?;
        Ok(entries)
    }

    fn diagnosis_for(&mut self, message: &[u8]) -> Result<Vec<u8>> {
        self.budget.spend(message.len())?;
        let is_about_it =
            message.windows(INVALID_SEQUENCE.len()).any(|part| part == INVALID_SEQUENCE.as_bytes());
        Ok(if is_about_it && !self.diagnosis.is_empty() {
            format!("  {}\n", self.diagnosis).into()
        } else {
            Vec::new()
        })
    }

    fn cpu_time(&self) -> i64 {
        platform::processor_time().map_or_else(|| self.wall_time(), |time| time.as_nanos() as i64)
    }

    fn wall_time(&self) -> i64 {
        self.started.elapsed().as_nanos() as i64
    }

    fn stream(&mut self, number: i64) -> Result<&mut Stream> {
        self.streams.get(number)
    }

    #[inline]
    fn reader(&mut self, number: i64) -> Result<Reader<'_>> {
        let (stream, prompt) = self.streams.get_with_prompt(number)?;
        Ok(Reader { stream, prompt, budget: &mut self.budget, diagnosis: &mut self.diagnosis })
    }
}

fn real_time() -> i64 {
    match UNIX_EPOCH.elapsed() {
        Ok(since) => since.as_nanos() as i64,
        Err(before) => -(before.duration().as_nanos() as i64),
    }
}
