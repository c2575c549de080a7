//! What a run on the VM may cost, given what the program cost on the reference evaluator.
//!
//! Steps and instructions cannot be compared closely, so a program marks the work that is to be counted:
//! `trace "work7" e` writes a line each time that it is evaluated. No optimization may evaluate a mark more
//! often than call by need does. Memory is compared in bytes, with enough slack for the two layouts.

use std::collections::BTreeMap;

use gmc_eval::{Evaluation, Outcome};

/// A line of the standard error that is this and a number is a mark.
const MARK: &str = "work";

/// The VM may keep alive so many times what the evaluator did, and the spare bytes on top.
const MEMORY_FACTOR: usize = 2;
const SPARE_BYTES: usize = 1 << 20;

pub(super) struct Allowance {
    marks: BTreeMap<u64, usize>,
    peak_bytes: usize,
}

impl Allowance {
    /// There is none if pure code failed. Optimized code may first evaluate whatever would be needed
    /// unless it fails, so it can then do work that the evaluator never reached.
    pub fn after(evaluation: &Evaluation, error_output: &[u8]) -> Option<Allowance> {
        let is_comparable = matches!(evaluation.outcome, Outcome::Exited(_)) && !evaluation.raised;
        is_comparable.then(|| Allowance { marks: marks(error_output), peak_bytes: evaluation.peak_bytes })
    }

    /// The limit on the VM's heap.
    pub fn memory(&self) -> usize {
        MEMORY_FACTOR * self.peak_bytes + SPARE_BYTES
    }

    /// Describes a run that reached that limit.
    pub fn leak(&self) -> String {
        let (own, other) = (self.memory() >> 10, self.peak_bytes.div_ceil(1 << 10));
        format!("it kept more than {own} KB alive, and the reference evaluator at most {other} KB")
    }

    /// Names a mark that a run has evaluated too often, if there is one.
    pub fn repeated_work(&self, error_output: &[u8]) -> Option<String> {
        marks(error_output).into_iter().find_map(|(mark, count)| {
            let allowed = self.marks.get(&mark).copied().unwrap_or(0);
            (count > allowed).then(|| format!("it did {MARK}{mark} {count} times instead of {allowed}"))
        })
    }
}

/// How often each mark was written.
fn marks(error_output: &[u8]) -> BTreeMap<u64, usize> {
    let mut counts = BTreeMap::new();
    for line in String::from_utf8_lossy(error_output).lines() {
        if let Some(mark) = line.strip_prefix(MARK).and_then(|number| number.parse().ok()) {
            *counts.entry(mark).or_default() += 1;
        }
    }
    counts
}

#[cfg(test)]
mod tests {
    use super::*;

    fn allowance(raised: bool, error_output: &str) -> Option<Allowance> {
        let evaluation = Evaluation { outcome: Outcome::Exited(0), steps: 1, peak_bytes: 1, raised };
        Allowance::after(&evaluation, error_output.as_bytes())
    }

    #[test]
    fn work_may_be_saved_or_reordered_but_not_repeated() {
        let allowance = allowance(false, "work1\nwork2\nwork1\n").unwrap();
        let repeated = |error_output: &str| allowance.repeated_work(error_output.as_bytes());
        assert_eq!(repeated("work2\nwork1\nworking\nworking\n"), None);
        assert_eq!(repeated("work2\nwork2\n").as_deref(), Some("it did work2 2 times instead of 1"));
        assert!(repeated("work3\n").is_some());
    }

    #[test]
    fn costs_are_not_compared_once_pure_code_has_failed() {
        assert!(allowance(true, "").is_none());
    }
}
