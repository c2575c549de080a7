//! What `gmc bench` prints.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::fmt::Write;

use super::measure::Measurement;

const MOST_FUNCTIONS: usize = 10;

/// Each count, and whether it is exact. The others depend on when the collector happens to run.
fn counts(measured: &Measurement) -> [(&'static str, u64, bool); 4] {
    [
        ("instructions", measured.instructions, true),
        ("allocated bytes", measured.allocated_bytes, true),
        ("peak live bytes", measured.max_live_bytes, false),
        ("collections", measured.collections, false),
    ]
}

fn time(measured: &Measurement) -> String {
    let seconds = &measured.seconds;
    let Some((least, most)) = seconds.first().zip(seconds.last()) else { return "unknown".to_owned() };
    let [median, least, most] = [seconds[seconds.len() / 2], *least, *most].map(|time| time * 1000.0);
    format!("{median:.1} ms ({least:.1} to {most:.1} in {} runs)", seconds.len())
}

fn method(measured: &Measurement) -> String {
    match measured.sampling_period {
        1 => "function".to_owned(),
        period => format!("function (sampled about every {period})"),
    }
}

fn growth(old: u64, new: u64) -> f64 {
    if old == new { 0.0 } else { 100.0 * (new as f64 - old as f64) / old as f64 }
}

pub(super) fn table(measured: &Measurement) -> String {
    let mut text = String::new();
    for (name, count, _) in counts(measured) {
        _ = writeln!(text, "{name:<16}{count:>16}");
    }
    _ = writeln!(text, "{:<16}{}\n\n{:>16} {:>6}  {}", "time", time(measured), "fuel", "%", method(measured));
    let total = measured.functions.values().sum::<u64>() as f64;
    let mut rows: Vec<_> = measured.functions.iter().collect();
    rows.sort_by_key(|(_, cost)| Reverse(**cost));
    for (name, cost) in rows.into_iter().take(MOST_FUNCTIONS) {
        _ = writeln!(text, "{cost:>16} {:>6.1}  {name}", 100.0 * *cost as f64 / total);
    }
    text
}

pub(super) fn comparison(old: &Measurement, new: &Measurement) -> String {
    let mut text = format!("{:<16}{:>16}{:>16}{:>10}\n", "", "before", "now", "change");
    for ((name, before, _), (_, now, _)) in counts(old).into_iter().zip(counts(new)) {
        _ = writeln!(text, "{name:<16}{before:>16}{now:>16}{:>+9.2}%", growth(before, now));
    }
    _ = writeln!(text, "{:<16}{} before, {} now", "time", time(old), time(new));

    let cost = |measured: &Measurement, name: &str| measured.functions.get(name).copied().unwrap_or(0);
    let names: BTreeSet<&String> = old.functions.keys().chain(new.functions.keys()).collect();
    let mut rows: Vec<_> = names.into_iter().map(|name| (name, cost(old, name), cost(new, name))).collect();
    rows.retain(|(_, before, now)| before != now);
    rows.sort_by_key(|(_, before, now)| Reverse(before.abs_diff(*now)));
    if !rows.is_empty() {
        _ = writeln!(text, "\n{:>16}{:>16}{:>16}  {}", "fuel before", "now", "change", method(new));
    }
    for (name, before, now) in rows.into_iter().take(MOST_FUNCTIONS) {
        let name = name.replace(char::is_control, "?");
        _ = writeln!(text, "{before:>16}{now:>16}{:>+16}  {name}", i128::from(now) - i128::from(before));
    }
    text
}

/// A clause for each exact count that has grown by more than so many percent.
pub(super) fn grown(old: &Measurement, new: &Measurement, threshold: f64) -> Vec<String> {
    let pairs = counts(old).into_iter().zip(counts(new)).filter(|((_, _, is_exact), _)| *is_exact);
    let changes = pairs.map(|((name, before, _), (_, now, _))| (name, growth(before, now)));
    let beyond = changes.filter(|(_, percent)| *percent > threshold);
    beyond.map(|(name, percent)| format!("{name} grew by {percent:.2}%")).collect()
}
