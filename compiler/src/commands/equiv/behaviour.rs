//! What a run of a program shows, and when two runs count as the same.
//!
//! Runs agree if they print the same and end with the same status. Two errors are equal whatever they
//! say: when an expression could fail in several ways, the compiler may pick any. A run that is stopped by
//! a limit agrees with any run that printed the same as far as both got, and so proves little.

use std::fmt;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::commands) struct Behaviour {
    pub output: Vec<u8>,
    pub ending: Ending,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::commands) enum Ending {
    Exited(i64),
    /// A run-time error, which has status 1.
    Failed(String),
    /// Fuel or memory ran out.
    Stopped(String),
    /// The compiler or the machine itself went wrong.
    Broke(String),
}

/// How much of a line of output a message shows.
const EXCERPT_CHARACTERS: usize = 120;

impl Behaviour {
    /// Says how this run differs from the expected one, if it does.
    pub fn difference(&self, expected: &Behaviour) -> Option<String> {
        let common = self.output.iter().zip(&expected.output).take_while(|(own, other)| own == other).count();
        let is_cut_short = |run: &Behaviour| run.is_stopped() && run.output.len() == common;
        if let Ending::Broke(_) = self.ending {
            Some(format!("it {}", self.ending))
        } else if is_cut_short(self) || is_cut_short(expected) {
            None
        } else if self.output != expected.output {
            let line = 1 + self.output[..common].iter().filter(|&&byte| byte == b'\n').count();
            let (own, other) = (self.excerpt(common), expected.excerpt(common));
            Some(format!("in line {line} it printed {own} instead of {other}"))
        } else if self.ending.status() != expected.ending.status() {
            Some(format!("it {}, and should have {}", self.ending, expected.ending))
        } else {
            None
        }
    }

    pub fn is_stopped(&self) -> bool {
        matches!(self.ending, Ending::Stopped(_))
    }

    /// The output from a little before this offset to the end of its line.
    fn excerpt(&self, offset: usize) -> String {
        let line_start = self.output[..offset].iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1);
        let text = String::from_utf8_lossy(
            &self.output[line_start.max(offset.saturating_sub(EXCERPT_CHARACTERS / 3))..],
        );
        let line: String =
            text.split_inclusive('\n').take(1).flat_map(str::chars).take(EXCERPT_CHARACTERS).collect();
        if offset == self.output.len() {
            format!("{line:?} (and {})", self.ending)
        } else {
            format!("{line:?}")
        }
    }
}

impl Ending {
    pub fn status(&self) -> Option<i64> {
        match self {
            Ending::Exited(status) => Some(*status),
            Ending::Failed(_) => Some(1),
            Ending::Stopped(_) | Ending::Broke(_) => None,
        }
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Ending::Exited(status) => write!(f, "ended with status {status}"),
            Ending::Failed(message) => write!(f, "failed: {message}"),
            Ending::Stopped(message) => write!(f, "stopped: {message}"),
            Ending::Broke(message) => write!(f, "broke down: {message}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(output: &str, ending: Ending) -> Behaviour {
        Behaviour { output: output.into(), ending }
    }

    #[test]
    fn errors_agree_whatever_they_say_but_not_with_success() {
        let failed = run("1\n", Ending::Failed("division by zero".into()));
        assert_eq!(failed.difference(&run("1\n", Ending::Failed("no match".into()))), None);
        assert_eq!(failed.difference(&run("1\n", Ending::Exited(1))), None);
        assert!(failed.difference(&run("1\n", Ending::Exited(0))).is_some());
    }

    #[test]
    fn a_stopped_run_agrees_only_as_far_as_it_printed() {
        let whole = run("1\n2\n", Ending::Exited(0));
        let stopped = |output| run(output, Ending::Stopped("no fuel".into()));
        assert_eq!(stopped("1\n").difference(&whole), None);
        assert_eq!(whole.difference(&stopped("1\n")), None);
        assert!(stopped("1\n3").difference(&whole).is_some());
        assert!(stopped("1\n2\n3").difference(&whole).is_some());
    }

    #[test]
    fn a_difference_shows_the_line() {
        let difference = run("a\nbc\n", Ending::Exited(0)).difference(&run("a\nbd\n", Ending::Exited(0)));
        assert_eq!(difference.as_deref(), Some(r#"in line 2 it printed "bc\n" instead of "bd\n""#));
    }
}
