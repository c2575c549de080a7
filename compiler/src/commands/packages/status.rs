//! Showing the progress of downloads and of long compilations.

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use gmc_packages::Download;
use indicatif::{HumanBytes, ProgressBar, ProgressStyle};

use crate::commands::failure::say;

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(300);

/// One line on standard error, if that is a terminal, which is cleared when this is dropped.
#[derive(Debug)]
pub(super) struct Status {
    /// Then each step gets a line that stays.
    is_verbose: bool,
    start: Instant,
    shown: Mutex<Shown>,
}

#[derive(Debug, Default)]
struct Shown {
    step: String,
    line: Option<ProgressBar>,
}

impl Status {
    pub fn new(is_verbose: bool) -> Status {
        Status { is_verbose, start: Instant::now(), shown: Mutex::default() }
    }

    pub fn downloading(&self, Download { release, received, size }: Download) {
        let size = size.map(|size| format!(" of {}", HumanBytes(size))).unwrap_or_default();
        self.show(format!("downloading {release}"), &format!("{}{size}", HumanBytes(received)));
    }

    pub fn show(&self, step: String, detail: &str) {
        let mut shown = self.shown.lock().unwrap_or_else(PoisonError::into_inner);
        if self.is_verbose && shown.step != step {
            say(&format!("{step}\n"));
        } else if !self.is_verbose && self.start.elapsed() > DELAY {
            let style = || ProgressStyle::with_template("{wide_msg}").expect("the template is valid");
            let line = shown.line.get_or_insert_with(|| ProgressBar::no_length().with_style(style()));
            line.set_message(format!("{step}  {detail}"));
        }
        shown.step = step;
    }

    pub fn clear(&self) {
        if let Some(line) = self.shown.lock().unwrap_or_else(PoisonError::into_inner).line.take() {
            line.finish_and_clear();
        }
    }
}

impl Drop for Status {
    fn drop(&mut self) {
        self.clear();
    }
}
