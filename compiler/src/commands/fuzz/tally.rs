//! What the cases that agreed have shown, all together.

use std::fmt;

use gmachine_bytecode::Instruction;
use gmc_optimizer::Pass;

use super::case::{Agreement, Case};

#[derive(Default)]
pub(super) struct Tally {
    values: u64,
    errors: u64,
    given_up: u64,
    compared_costs: u64,
    instructions: u64,
    passes: [PassTally; Pass::ALL.len()],
}

#[derive(Default, Clone, Copy)]
struct PassTally {
    omitted: u64,
    mattered: u64,
}

impl Tally {
    pub fn add(&mut self, case: &Case, agreement: &Agreement) {
        match agreement.status {
            Some(0) => self.values += 1,
            Some(_) => self.errors += 1,
            None => self.given_up += 1,
        }
        self.compared_costs += u64::from(agreement.compared_costs);
        self.instructions |= agreement.instructions;
        if let Some(pass) = case.omitted_pass {
            self.passes[pass].omitted += 1;
            self.passes[pass].mattered += u64::from(agreement.pass_mattered);
        }
    }
}

fn percent(part: u64, whole: u64) -> String {
    format!("{:.1}%", 100.0 * part as f64 / whole.max(1) as f64)
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Tally { values, errors, given_up, .. } = *self;
        let cases = values + errors + given_up;
        let share = percent(values, cases);
        writeln!(
            f,
            "{cases} cases agree: {values} ({share}) end in a value, {errors} in an error, {given_up} out of fuel"
        )?;
        writeln!(f, "costs compared: {}", percent(self.compared_costs, cases))?;

        let all = Instruction::TABLE;
        let missed = all.iter().filter(|instruction| self.instructions >> instruction.number & 1 == 0);
        let missed: Vec<_> = missed.map(|instruction| instruction.mnemonic).collect();
        write!(f, "instructions executed: {} of {}", all.len() - missed.len(), all.len())?;
        if !missed.is_empty() {
            write!(f, " (not {})", missed.join(", "))?;
        }

        writeln!(f, "\nshare of Haskell cases whose bytecode changes without a pass:")?;
        for (pass, PassTally { omitted, mattered }) in Pass::ALL.iter().zip(self.passes) {
            writeln!(f, "  {:<24}{:>6} of {omitted}", pass.name(), percent(mattered, omitted))?;
        }
        Ok(())
    }
}
