//! `gmbench sequences`: chooses again, from a profile, the sequences of operations that the VM fuses.
//!
//! A build of the VM with the feature `count-sequences` reports how often each trace ran, which is a run of
//! operations without a jump. A fused sequence takes one dispatch for a stretch of a trace. The choice is
//! greedy: again and again it takes the stretch that saves the most, given those that it has already. Each
//! program's traces are weighed by their share of that program, so that a long run has no more say.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result};

use crate::binaries::{cargo, run};
use crate::{Binaries, Case};

const TABLE: &str = "vm/src/operations/sequences.rs";
/// What comes just before the lines of the table.
const HEADING: &str = "    SEQUENCES:\n";
/// The operations that have fuel paid just before them. The table writes `=>` there, and always has each alone.
const EXITS: [&str; 6] = ["Jump", "TailApply", "Return", "ReturnLast", "ReturnConstant", "Unwind"];
const LONGEST: usize = 8;
/// The weight of all the dispatches of one program.
const PROGRAM_WEIGHT: u128 = 1 << 40;

/// The names of some operations.
type Sequence = Vec<String>;
/// The weight of each trace.
type Profile = BTreeMap<Sequence, u64>;

/// The options of `gmbench sequences`.
#[derive(Debug, clap::Args)]
pub struct Sequences {
    /// Folders of programs, which run with their small arguments if they have any [default: benches/programs]
    folders: Vec<PathBuf>,
    /// How many sequences to choose
    #[arg(long, default_value_t = 400)]
    count: usize,
    /// Put them in the VM's table, instead of printing them
    #[arg(long)]
    write: bool,
    /// A folder that holds gmc, and a gmvm with the feature count-sequences [default: build them]
    #[arg(long, value_name = "FOLDER")]
    bin: Option<PathBuf>,
}

impl Sequences {
    /// Profiles the programs, chooses, and says how the choice compares with the present table.
    pub fn run(&self) -> Result<()> {
        let binaries = Binaries::find(Some(&self.bin.clone().map_or_else(build_counting_vm, Ok)?))?;
        let folders = if self.folders.is_empty() { &[crate::programs()][..] } else { &self.folders };
        let mut profile = Profile::new();
        for folder in folders {
            for case in Case::all_in(folder)? {
                add_traces(&mut profile, &traces(&binaries, &case)?)?;
            }
        }
        let path = crate::checkout().join(TABLE);
        let source = fs::read_to_string(&path).with_context(|| format!("cannot read {TABLE}"))?;
        let (start, present) = source.split_once(HEADING).with_context(|| format!("{TABLE} has no table"))?;
        let chosen = choose(&profile, self.count);
        let share = |fused| 100.0 * cost(&profile, fused) as f64 / cost(&profile, &BTreeSet::new()) as f64;
        let (before, after) = (share(&parse_table(present)), share(&chosen));
        eprintln!(
            "dispatches for 100 operations: {before:.1} with the present table, {after:.1} with the new one"
        );
        if self.write {
            fs::write(&path, format!("{start}{HEADING}{}}}\n", format_table(&chosen)))?;
        } else {
            print!("{}", format_table(&chosen));
        }
        Ok(())
    }
}

fn build_counting_vm() -> Result<PathBuf> {
    let target = crate::work_folder().join("sequences");
    run(cargo(crate::checkout())
        .args(["build", "--package=gmachine", "--package=gmachine-vm"])
        .args(["--features=gmachine-vm/count-sequences", "--target-dir"])
        .arg(&target))?;
    Ok(target.join("debug"))
}

/// What the counting VM reports of one run.
fn traces(binaries: &Binaries, case: &Case) -> Result<String> {
    let scratch = tempfile::tempdir()?;
    let (bytecode, report) = (scratch.path().join("case.gmb"), scratch.path().join("traces"));
    run(Command::new(&binaries.gmc).arg("build").arg(&case.source).arg("-o").arg(&bytecode))?;
    let small = case.small_arguments()?;
    let input = case.input().map(File::open).transpose()?;
    run(Command::new(&binaries.gmvm)
        .arg(&bytecode)
        .args(if small.is_empty() { case.arguments()? } else { small })
        .env("GMVM_SEQUENCES", &report)
        .current_dir(case.folder())
        .stdin(input.map_or_else(Stdio::null, Stdio::from))
        .stdout(Stdio::null()))?;
    fs::read_to_string(report).context("gmvm wrote no profile: it needs the feature count-sequences")
}

fn add_traces(profile: &mut Profile, report: &str) -> Result<()> {
    let mut traces = Vec::new();
    for line in report.lines() {
        let (count, operations) = line.split_once('\t').context("the profile is damaged")?;
        let trace: Sequence = operations.split_terminator('\t').map(without_paths).collect();
        traces.push((trace, count.parse::<u128>()?));
    }
    let total: u128 = traces.iter().map(|(trace, count)| count * trace.len() as u128).sum();
    for (trace, count) in traces {
        *profile.entry(trace).or_default() += (count * PROGRAM_WEIGHT / total.max(1)) as u64;
    }
    Ok(())
}

/// The name of a type, as the table writes it.
fn without_paths(name: &str) -> String {
    let parts = name.split_inclusive(['<', ' ']).map(|part| part.rsplit("::").next().unwrap_or(part));
    parts.collect::<String>().replace(", InSlot>", ">")
}

/// The fewest handlers that cover a trace.
fn dispatches(trace: &[String], fused: &BTreeSet<Sequence>) -> u64 {
    let mut from = vec![0; trace.len() + 1];
    for start in (0..trace.len()).rev() {
        let ends =
            (start + 2..=trace.len().min(start + LONGEST)).filter(|end| fused.contains(&trace[start..*end]));
        from[start] = 1 + ends.map(|end| from[end]).fold(from[start + 1], u64::min);
    }
    from[0]
}

fn cost<'a>(traces: impl IntoIterator<Item = (&'a Sequence, &'a u64)>, fused: &BTreeSet<Sequence>) -> u64 {
    traces.into_iter().map(|(trace, weight)| weight * dispatches(trace, fused)).sum()
}

/// What a candidate saves mostly falls as others are chosen. So its last known saving serves as a bound, and
/// only the candidate with the highest bound is looked at again.
fn choose(profile: &Profile, count: usize) -> BTreeSet<Sequence> {
    let mut occurrences: BTreeMap<&[String], BTreeMap<&Sequence, &u64>> = BTreeMap::new();
    for (trace, weight) in profile {
        for stretch in (2..=LONGEST).flat_map(|length| trace.windows(length)) {
            occurrences.entry(stretch).or_default().insert(trace, weight);
        }
    }
    let mut candidates: BinaryHeap<_> =
        occurrences.keys().map(|stretch| (u64::MAX, Reverse(*stretch))).collect();
    let mut chosen = BTreeSet::new();
    while chosen.len() < count
        && let Some((_, Reverse(stretch))) = candidates.pop()
    {
        let before = cost(occurrences[stretch].clone(), &chosen);
        chosen.insert(stretch.to_vec());
        let saving = before - cost(occurrences[stretch].clone(), &chosen);
        if saving == 0 {
            chosen.remove(stretch);
        } else if candidates.peek().is_some_and(|(bound, _)| *bound > saving) {
            chosen.remove(stretch);
            candidates.push((saving, Reverse(stretch)));
        }
    }
    chosen
}

fn format_table(sequences: &BTreeSet<Sequence>) -> String {
    let line = |sequence: &Sequence| match sequence.split_last() {
        Some((last, rest)) if EXITS.contains(&last.as_str()) => {
            format!("    {} => {last};\n", rest.join(", "))
        }
        _ => format!("    {};\n", sequence.join(", ")),
    };
    EXITS.iter().map(|exit| format!("    => {exit};\n")).chain(sequences.iter().map(line)).collect()
}

fn parse_table(table: &str) -> BTreeSet<Sequence> {
    let operations = |line: &str| {
        let mut depth = 0;
        let separates = |character| {
            depth += i32::from(character == '<') - i32::from(character == '>');
            character == ',' && depth == 0
        };
        line.replace(" =>", ",")
            .split(separates)
            .map(|name| name.trim().to_owned())
            .filter(|name| !name.is_empty())
            .collect::<Sequence>()
    };
    table
        .lines()
        .filter_map(|line| line.strip_suffix(';'))
        .map(operations)
        .filter(|line| line.len() > 1)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_choice_saves_the_most_and_reads_back() {
        let mut profile = Profile::new();
        let add = "vm::Compute<vm::kernels::Add, vm::Small>";
        add_traces(
            &mut profile,
            &format!("9\tvm::Case\t{add}\tvm::Jump\n5\tvm::Case\t{add}\n1\tvm::Load\tvm::Call\n"),
        )
        .unwrap();
        let chosen = choose(&profile, 2);
        let table = format_table(&chosen);
        assert!(
            table.ends_with(
                "Unwind;\n    Case, Compute<Add, Small>;\n    Case, Compute<Add, Small> => Jump;\n"
            ),
            "{table}"
        );
        assert_eq!(parse_table(&table), chosen);
    }
}
