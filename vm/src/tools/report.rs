//! `--stats` and `--stats-json`, and the files that all reports go to.

use std::path::Path;

use super::ending::Ending;
use crate::Statistics;

fn counts(statistics: &Statistics) -> [(&'static str, u64); 8] {
    [
        ("instructions", statistics.instructions),
        ("fuel", statistics.fuel),
        ("reductions", statistics.reductions),
        ("allocated_bytes", statistics.allocated_bytes),
        ("copied_bytes", statistics.copied_bytes),
        ("collections", statistics.collections),
        ("major_collections", statistics.major_collections),
        ("max_live_bytes", statistics.max_live_bytes),
    ]
}

pub(crate) fn table(statistics: &Statistics) -> String {
    counts(statistics).map(|(name, count)| format!("{:<18}{count:>16}\n", name.replace('_', " "))).concat()
}

pub(crate) fn json(ending: &Ending, statistics: &Statistics) -> String {
    let counts = counts(statistics).map(|(name, count)| format!("\"{name}\": {count}")).join(", ");
    format!(
        "{{{counts}, \"status\": {}, \"outcome\": {}}}\n",
        ending.status,
        serde_json::json!(ending.outcome)
    )
}

/// Empties the file of a report, unless it is a program.
pub(crate) fn claim(report: &Path, program: &Path) -> Result<(), Ending> {
    const PROGRAM_EXTENSIONS: [&str; 6] = ["hs", "lhs", "lam", "core", "gasm", "gmb"];
    let is_program = report.canonicalize().is_ok_and(|existing| {
        existing.extension().is_some_and(|end| PROGRAM_EXTENSIONS.iter().any(|known| end == *known))
            || program.canonicalize().is_ok_and(|program| program == existing)
    });
    if is_program {
        let message = format!("{} is a program, which the report would overwrite", report.display());
        return Err(Ending::usage(message));
    }
    write(report, "")
}

pub(crate) fn write(path: &Path, contents: &str) -> Result<(), Ending> {
    std::fs::write(path, contents)
        .map_err(|error| Ending::usage(format!("cannot write {}: {error}", path.display())))
}
