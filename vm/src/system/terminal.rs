//! The settings of terminals. What a program changes holds while it runs, and is undone whenever it stops.

use std::fs::File;
use std::sync::OnceLock;

use super::error::{Result, invalid_argument};
use super::os::{self, Settings, Switch};

pub(super) const SIGNALS: i64 = Switch::Signals as i64;
/// After the switches, `terminal.get` has the width.
const COLUMNS: i64 = 3;
/// The word of `file.status` that tells terminals apart.
const SPECIAL_DEVICE: usize = 6;

/// The first terminal that was changed in this process, and how it was.
static FIRST_CHANGED: OnceLock<(File, Settings)> = OnceLock::new();

/// For a process that is about to die with its machine still running. It is safe in a signal handler.
pub fn restore_terminal_abruptly() {
    if let Some((file, original)) = FIRST_CHANGED.get() {
        _ = original.apply(file);
    }
}

#[derive(Default)]
pub(super) struct Terminals {
    changed: Vec<Changed>,
}

struct Changed {
    /// A copy of the descriptor, since the program may close its own.
    file: File,
    device: i64,
    original: Settings,
    wanted: Settings,
    is_in_force: bool,
}

fn switch(number: i64) -> Result<Switch> {
    [Switch::Echo, Switch::Lines, Switch::Signals].get(number as usize).copied().ok_or_else(invalid_argument)
}

pub(super) fn get(file: &File, setting: i64) -> Result<i64> {
    if setting == COLUMNS {
        return Ok(os::terminal_columns(file)?.into());
    }
    Ok(Settings::of(file)?.is_on(switch(setting)?).into())
}

impl Terminals {
    pub fn set(&mut self, file: &File, setting: i64, is_on: bool) -> Result<()> {
        let (switch, present) = (switch(setting)?, Settings::of(file)?);
        if present.is_on(switch) == is_on {
            return Ok(());
        }
        let wanted = present.toggled(switch);
        let device = os::status(&file.metadata()?)[SPECIAL_DEVICE];
        match self.changed.iter_mut().find(|changed| changed.device == device) {
            Some(changed) => (changed.wanted, changed.is_in_force) = (wanted, true),
            None => {
                _ = FIRST_CHANGED.set((file.try_clone()?, present));
                let file = file.try_clone()?;
                self.changed.push(Changed { file, device, original: present, wanted, is_in_force: true });
            }
        }
        Ok(wanted.apply(file)?)
    }

    /// Last changed first, since two names may lead to one terminal. One that has gone needs no care.
    pub fn restore(&mut self) {
        for changed in self.changed.iter_mut().rev().filter(|changed| changed.is_in_force) {
            _ = changed.original.apply(&changed.file);
            changed.is_in_force = false;
        }
    }

    /// Puts the program's settings back, when it goes on.
    pub fn resume(&mut self) {
        for changed in self.changed.iter_mut().filter(|changed| !changed.is_in_force) {
            _ = changed.wanted.apply(&changed.file);
            changed.is_in_force = true;
        }
    }
}

impl Drop for Terminals {
    fn drop(&mut self) {
        self.restore();
    }
}
