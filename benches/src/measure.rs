//! Runs a command, and finds what it cost.

use std::fs::File;
use std::io::{Read, Seek};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use serde::{Deserialize, Serialize};
use wait4::Wait4;

/// What a process used, with the children that it waited for.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Cost {
    /// User and system time.
    pub cpu_seconds: f64,
    pub peak_bytes: u64,
}

/// A cost, or why the command did not do its job.
pub(crate) type Outcome = Result<Cost, String>;

/// How a command is measured.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Meter {
    /// The fastest of this many runs counts, since noise only ever adds time.
    pub runs: u32,
    pub timeout: Duration,
}

impl Meter {
    /// Runs a command with this file as its input. It must succeed, and print what is expected, if anything is.
    pub fn measure(
        self,
        command: &mut Command,
        input: Option<&Path>,
        expected: Option<&[u8]>,
    ) -> Result<Outcome> {
        let mut best = self.run_once(command, input, expected)?;
        for _ in 1..self.runs {
            let Ok(fastest) = best else { break };
            let next = self.run_once(command, input, expected)?;
            best = next.map(|cost| if cost.cpu_seconds < fastest.cpu_seconds { cost } else { fastest });
        }
        Ok(best)
    }

    fn run_once(
        self,
        command: &mut Command,
        input: Option<&Path>,
        expected: Option<&[u8]>,
    ) -> Result<Outcome> {
        let (stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
        let stdin = input.map(File::open).transpose()?.map_or_else(Stdio::null, Stdio::from);
        command.stdin(stdin).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
        let mut child = command.spawn().with_context(|| format!("cannot start {command:?}"))?;

        let process = Pid::from_raw(child.id().try_into()?);
        let (finished, watched) = mpsc::channel::<()>();
        let watchdog = thread::spawn(move || {
            watched.recv_timeout(self.timeout) == Err(RecvTimeoutError::Timeout)
                && kill(process, Signal::SIGKILL).is_ok()
        });
        let ended = child.wait4()?;
        drop(finished);

        Ok(if watchdog.join().is_ok_and(|killed| killed) {
            Err(format!("no answer in {} s", self.timeout.as_secs()))
        } else if !ended.status.success() {
            let message = String::from_utf8_lossy(&contents(stderr)?).into_owned();
            Err(format!("{}: {}", ended.status, message.trim().lines().next().unwrap_or("no message")))
        } else if expected.is_some_and(|expected| !contents(stdout).is_ok_and(|output| output == expected)) {
            Err("wrong output".to_owned())
        } else {
            let cpu_seconds = (ended.rusage.utime + ended.rusage.stime).as_secs_f64();
            Ok(Cost { cpu_seconds, peak_bytes: ended.rusage.maxrss })
        })
    }
}

fn contents(mut file: File) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outcome(script: &str, timeout: Duration) -> Outcome {
        Meter { runs: 2, timeout }
            .measure(Command::new("sh").args(["-c", script]), None, Some(b"yes\n"))
            .unwrap()
    }

    #[test]
    fn only_a_correct_run_has_a_cost() {
        let minute = Duration::from_secs(60);
        assert!(outcome("echo yes", minute).unwrap().peak_bytes > 0);
        assert_eq!(outcome("echo no", minute).unwrap_err(), "wrong output");
        assert_eq!(outcome("echo broken >&2; exit 3", minute).unwrap_err(), "exit status: 3: broken");
        assert_eq!(outcome("exec sleep 60", Duration::ZERO).unwrap_err(), "no answer in 0 s");
    }
}
