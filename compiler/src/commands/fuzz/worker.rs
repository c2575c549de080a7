//! Cases are tried in other processes, so that a crash or a hang is a mismatch like any other, and is shrunk.

use std::io::{self, BufReader, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use super::case::{Case, Mismatch, Verdict};

/// Thousands of times what a case takes.
const PATIENCE: Duration = Duration::from_secs(60);

/// Starts a process when it needs one.
#[derive(Default)]
pub(super) struct Worker {
    process: Option<Process>,
}

struct Process {
    child: Child,
    cases: ChildStdin,
    verdicts: Receiver<Verdict>,
}

/// The worker's side: answers the cases on standard input until there are no more.
pub(super) fn serve() -> bincode::Result<()> {
    // A panic is reported as part of the verdict.
    std::panic::set_hook(Box::new(|_| {}));
    while let Ok(case) = bincode::deserialize_from::<_, Case>(io::stdin().lock()) {
        let mut output = io::stdout().lock();
        bincode::serialize_into(&mut output, &case.try_out())?;
        output.flush()?;
    }
    Ok(())
}

impl Worker {
    pub fn try_out(&mut self, case: &Case) -> io::Result<Verdict> {
        let mut process = self.process.take().map_or_else(Process::start, Ok)?;
        process.cases.write_all(&bincode::serialize(case).map_err(io::Error::other)?)?;
        let difference = match process.verdicts.recv_timeout(PATIENCE) {
            Ok(verdict) => {
                self.process = Some(process);
                return Ok(verdict);
            }
            Err(RecvTimeoutError::Timeout) => {
                format!("it has not ended after {} seconds", PATIENCE.as_secs())
            }
            Err(RecvTimeoutError::Disconnected) => format!("it crashed with {}", process.child.wait()?),
        };
        Ok(Verdict::Mismatch(Mismatch::new("the process that tried it", difference)))
    }
}

impl Process {
    fn start() -> io::Result<Process> {
        let mut command = Command::new(std::env::current_exe()?);
        command.args(["fuzz", "--worker"]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn()?;
        let (cases, answers) =
            child.stdin.take().zip(child.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        let (sender, verdicts) = mpsc::channel();
        std::thread::Builder::new().spawn(move || {
            let mut answers = BufReader::new(answers);
            while bincode::deserialize_from(&mut answers).is_ok_and(|verdict| sender.send(verdict).is_ok()) {}
        })?;
        Ok(Process { child, cases, verdicts })
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Either fails only if the process is gone already.
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
