//! The settings of terminals. What a program changes holds while it runs, and is undone whenever it stops.

use std::fs::File;
use std::os::fd::AsRawFd;
use std::os::unix::fs::MetadataExt;
use std::sync::OnceLock;

use super::error::{Result, invalid_argument};
use super::os;

/// The switches, in the order of `terminal.set`: echo, input by lines, and signals from the keyboard.
const SWITCHES: [libc::tcflag_t; 3] = [libc::ECHO, libc::ICANON, libc::ISIG];
pub(super) const SIGNALS: i64 = 2;
/// After them, `terminal.get` has the width.
const COLUMNS: i64 = 3;

/// The first terminal that was changed in this process, and how it was.
static FIRST_CHANGED: OnceLock<(File, libc::termios)> = OnceLock::new();

/// For a process that is about to die with its machine still running. It is safe in a signal handler.
pub fn restore_terminal_abruptly() {
    if let Some((file, original)) = FIRST_CHANGED.get() {
        _ = os::set_terminal_settings(file.as_raw_fd(), original);
    }
}

#[derive(Default)]
pub(super) struct Terminals {
    changed: Vec<Changed>,
}

struct Changed {
    /// A copy of the descriptor, since the program may close its own.
    file: File,
    device: u64,
    original: libc::termios,
    wanted: libc::termios,
    is_in_force: bool,
}

fn switch(number: i64) -> Result<libc::tcflag_t> {
    SWITCHES.get(number as usize).copied().ok_or_else(invalid_argument)
}

pub(super) fn get(file: &File, setting: i64) -> Result<i64> {
    if setting == COLUMNS {
        return Ok(os::terminal_columns(file.as_raw_fd())?.into());
    }
    Ok((os::terminal_settings(file.as_raw_fd())?.c_lflag & switch(setting)? != 0).into())
}

impl Terminals {
    pub fn set(&mut self, file: &File, setting: i64, is_on: bool) -> Result<()> {
        let (switch, present) = (switch(setting)?, os::terminal_settings(file.as_raw_fd())?);
        if (present.c_lflag & switch != 0) == is_on {
            return Ok(());
        }
        let mut wanted = libc::termios { c_lflag: present.c_lflag ^ switch, ..present };
        if switch == libc::ICANON && !is_on {
            (wanted.c_cc[libc::VMIN], wanted.c_cc[libc::VTIME]) = (1, 0);
        }
        let device = file.metadata()?.rdev();
        match self.changed.iter_mut().find(|changed| changed.device == device) {
            Some(changed) => (changed.wanted, changed.is_in_force) = (wanted, true),
            None => {
                _ = FIRST_CHANGED.set((file.try_clone()?, present));
                let file = file.try_clone()?;
                self.changed.push(Changed { file, device, original: present, wanted, is_in_force: true });
            }
        }
        Ok(os::set_terminal_settings(file.as_raw_fd(), &wanted)?)
    }

    /// Last changed first, since two names may lead to one terminal. One that has gone needs no care.
    pub fn restore(&mut self) {
        for changed in self.changed.iter_mut().rev().filter(|changed| changed.is_in_force) {
            _ = os::set_terminal_settings(changed.file.as_raw_fd(), &changed.original);
            changed.is_in_force = false;
        }
    }

    /// Puts the program's settings back, when it goes on.
    pub fn resume(&mut self) {
        for changed in self.changed.iter_mut().filter(|changed| !changed.is_in_force) {
            _ = os::set_terminal_settings(changed.file.as_raw_fd(), &changed.wanted);
            changed.is_in_force = true;
        }
    }
}

impl Drop for Terminals {
    fn drop(&mut self) {
        self.restore();
    }
}
