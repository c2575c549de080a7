//! The options that bound a run. `gmc build --exe` takes them too, and keeps them in the executable.

use crate::{Bytecode, Limits, Machine, RunError};

#[derive(Debug, Default, Clone, PartialEq, Eq, clap::Args, serde::Serialize, serde::Deserialize)]
#[command(about = None, long_about = None, next_help_heading = "Limiting the run")]
pub struct Restrictions {
    /// Stop after N G-code instructions
    #[arg(long, value_name = "N")]
    pub fuel: Option<u64>,
    /// Limit the live data, stack included; SIZE takes K, M and G [default: a third of the memory]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    pub max_heap: Option<usize>,
    /// Limit the stack [default: 4G, or a quarter of the memory]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    pub max_stack: Option<usize>,
    /// Limit the standard output and error together
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    pub max_output: Option<usize>,
    /// Give the program its arguments and standard streams, and nothing else
    #[arg(long)]
    pub sandbox: bool,
}

impl Restrictions {
    /// A machine on the standard streams of this process, with every power that these do not take away.
    pub(super) fn machine(&self, bytecode: &Bytecode) -> Result<Machine, RunError> {
        let mut machine = self.isolated_machine(bytecode)?;
        machine.inherit_streams();
        Ok(machine)
    }

    /// The same without the streams.
    pub fn isolated_machine(&self, bytecode: &Bytecode) -> Result<Machine, RunError> {
        let limits = Limits { fuel: self.fuel, max_heap: self.max_heap, max_stack: self.max_stack };
        let mut machine = Machine::new(bytecode, limits)?;
        machine.limit_output(self.max_output.unwrap_or(usize::MAX));
        if !self.sandbox {
            machine.allow_files().allow_processes();
        }
        Ok(machine)
    }
}

pub fn parse_size(text: &str) -> Result<usize, String> {
    let digits = text.trim_end_matches(|character: char| character.is_ascii_alphabetic());
    let shift = match text[digits.len()..].to_ascii_uppercase().as_str() {
        "" | "B" => Some(0),
        "K" | "KB" => Some(10),
        "M" | "MB" => Some(20),
        "G" | "GB" => Some(30),
        _ => None,
    };
    let (number, shift) =
        digits.parse::<usize>().ok().zip(shift).ok_or("a size is a whole number, then perhaps K, M or G")?;
    match number.checked_mul(1 << shift) {
        Some(0) => Err("the size must be above zero".to_owned()),
        Some(size) => Ok(size),
        None => Err("the size is too large".to_owned()),
    }
}
