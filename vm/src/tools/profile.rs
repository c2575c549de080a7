//! `--profile`: exact counts of instructions, calls and allocation for each source function, and a flame
//! graph of the instructions.
//!
//! The graph follows the machine's stack: a thunk's work lies above whatever needed its value, and a tail
//! call takes its caller's place. A function that is already among its callers is folded into that caller.

use std::cmp::Reverse;
use std::fmt::Write as _;
use std::io::{self, Write};
use std::path::Path;

use gmachine_bytecode::{Flow, GlobalId, Label, Verified};
use inferno::flamegraph;
use rustc_hash::FxHashMap;

use super::describe::printable;
use super::ending::Ending;
use super::origin::{Part, origin};
use super::report;
use crate::observe::View;

/// Once the call tree has this many paths, a function on a new path is counted directly under the root.
const MOST_PATHS: usize = 100_000;

const MOST_ROWS: usize = 40;

pub(super) struct Profiler<'a> {
    title: &'a str,
    path: &'a Path,
    functions: Vec<Function>,
    /// For each supercombinator, its function and what it is to that.
    sources: Vec<(FunctionId, Part)>,
    paths: Vec<CallPath>,
    extensions: FxHashMap<(Option<PathId>, FunctionId), PathId>,
    /// The activations that have not ended, with their depths.
    active: Vec<(usize, PathId)>,
    /// The function of the last instruction, and what had been allocated before it.
    last: Option<(FunctionId, u64)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct FunctionId(usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct PathId(usize);

#[derive(Default)]
struct Function {
    name: String,
    instructions: u64,
    calls: u64,
    worker_calls: u64,
    allocated_bytes: u64,
}

impl Function {
    /// A call reaches the worker either through the function or directly.
    fn all_calls(&self) -> u64 {
        self.calls.max(self.worker_calls)
    }
}

struct CallPath {
    caller: Option<PathId>,
    function: FunctionId,
    instructions: u64,
}

impl<'a> Profiler<'a> {
    pub fn new(program: &Verified, title: &'a str, path: &'a Path) -> Profiler<'a> {
        let (mut functions, mut ids) = (Vec::new(), FxHashMap::default());
        let source = |global| {
            let (function, part) = origin(program, GlobalId(global));
            let id = *ids.entry(function).or_insert_with(|| {
                functions.push(Function { name: printable(function), ..Function::default() });
                FunctionId(functions.len() - 1)
            });
            (id, part)
        };
        let sources = (0..program.supercombinators.len() as u32).map(source).collect();
        let extensions = FxHashMap::default();
        Profiler {
            title,
            path,
            functions,
            sources,
            paths: Vec::new(),
            extensions,
            active: Vec::new(),
            last: None,
        }
    }

    pub fn step(&mut self, view: &View) {
        let ((global, at), depth, allocated) = (view.place(), view.depth(), view.allocated_bytes());
        let (function, part) = self.sources[global.index()];
        self.charge_allocation(allocated);
        self.last = Some((function, allocated));

        // An exception ends activations without their running another instruction.
        while self.active.pop_if(|(other, _)| *other > depth).is_some() {}
        let running = self.active.pop_if(|(other, _)| *other == depth).map(|(_, path)| path);
        let path = match running.filter(|path| self.paths[path.0].function == function) {
            Some(path) => path,
            None => self.extend(self.active.last().map(|(_, path)| *path), function),
        };
        if view.program()[global].code[at.index()].flow() != Flow::Exit {
            self.active.push((depth, path));
        }
        self.paths[path.0].instructions += 1;
        let counts = &mut self.functions[function.0];
        counts.instructions += 1;
        match (at, part) {
            (Label(0), Part::Whole) => counts.calls += 1,
            (Label(0), Part::Worker) => counts.worker_calls += 1,
            _ => {}
        }
    }

    fn charge_allocation(&mut self, allocated: u64) {
        if let Some((function, before)) = self.last {
            self.functions[function.0].allocated_bytes += allocated.saturating_sub(before);
        }
    }

    /// The path of a function that is called on this one.
    fn extend(&mut self, caller: Option<PathId>, function: FunctionId) -> PathId {
        if let Some(&known) = self.extensions.get(&(caller, function)) {
            return known;
        }
        let recursion = self.ancestors(caller).find(|path| self.paths[path.0].function == function);
        let path = match recursion {
            Some(ancestor) => ancestor,
            None if caller.is_some() && self.paths.len() >= MOST_PATHS => return self.extend(None, function),
            None => {
                self.paths.push(CallPath { caller, function, instructions: 0 });
                PathId(self.paths.len() - 1)
            }
        };
        self.extensions.insert((caller, function), path);
        path
    }

    fn ancestors(&self, path: Option<PathId>) -> impl Iterator<Item = PathId> {
        std::iter::successors(path, |path| self.paths[path.0].caller)
    }

    pub fn finish(mut self, allocated: u64) -> Result<(), Ending> {
        self.charge_allocation(allocated);
        _ = io::stderr().write_all(self.table().as_bytes());
        let mut options = flamegraph::Options::default();
        options.title = format!("G-code instructions of {}", printable(self.title));
        options.count_name = "instructions".to_owned();
        options.deterministic = true;
        let (stacks, mut svg) = (self.folded_stacks(), Vec::new());
        flamegraph::from_lines(&mut options, stacks.iter().map(String::as_str), &mut svg)
            .map_err(|error| Ending::failure(format!("cannot draw the profile: {error}")))?;
        report::write(self.path, &String::from_utf8_lossy(&svg))
    }

    /// `caller;callee count`, for each path. Only the innermost callers of a very long one are named.
    fn folded_stacks(&self) -> Vec<String> {
        const MOST_CALLERS: usize = 100;
        let line = |(index, path): (usize, &CallPath)| {
            let name =
                |path: PathId| self.functions[self.paths[path.0].function.0].name.replace([';', ' '], "_");
            let mut names: Vec<String> =
                self.ancestors(Some(PathId(index))).take(MOST_CALLERS).map(name).collect();
            names.reverse();
            format!("{} {}", names.join(";"), path.instructions)
        };
        let lines: Vec<String> = self.paths.iter().enumerate().map(line).collect();
        if lines.is_empty() { vec!["nothing 1".to_owned()] } else { lines }
    }

    fn table(&self) -> String {
        let mut rows: Vec<&Function> =
            self.functions.iter().filter(|function| function.instructions > 0).collect();
        rows.sort_by_key(|function| (Reverse(function.instructions), &function.name));
        let sum = |name: String, rows: &[&Function]| Function {
            name,
            instructions: rows.iter().map(|row| row.instructions).sum(),
            calls: rows.iter().map(|row| row.all_calls()).sum(),
            worker_calls: 0,
            allocated_bytes: rows.iter().map(|row| row.allocated_bytes).sum(),
        };
        let (shown, others) = rows.split_at(rows.len().min(MOST_ROWS));
        let total = sum("total".to_owned(), &rows);
        let others = (!others.is_empty()).then(|| sum(format!("{} others", others.len()), others));
        let mut table = format!(
            "{:>14} {:>6} {:>12} {:>16}  function\n",
            "instructions", "%", "calls", "allocated bytes"
        );
        for row @ Function { name, instructions, allocated_bytes, .. } in
            shown.iter().copied().chain(&others).chain([&total])
        {
            let calls = row.all_calls();
            let share = 100.0 * *instructions as f64 / total.instructions.max(1) as f64;
            _ = writeln!(table, "{instructions:>14} {share:>6.1} {calls:>12} {allocated_bytes:>16}  {name}");
        }
        table
    }
}
