//! `--steps-html`: records the machine before each of its first instructions, and writes one page that
//! plays the record back. The page holds it as JSON, and shows every name through `textContent`.

mod snapshot;

use std::path::Path;

use gmachine_bytecode::{GlobalId, Instruction, Listing, Verified};
use indexmap::IndexSet;
use serde::Serialize;

use self::snapshot::{Snapshot, Tables};
use super::describe::printable;
use super::ending::Ending;
use super::report;
use crate::RunError;
use crate::observe::View;

pub(super) struct Stepper<'a> {
    program: &'a Verified,
    title: &'a str,
    path: &'a Path,
    limit: usize,
    /// The supercombinators that have run.
    globals: IndexSet<GlobalId>,
    tables: Tables,
    steps: Vec<Step>,
    /// How writing the page went, once it has been written.
    written: Option<Result<(), Ending>>,
}

#[derive(Serialize)]
struct Record<'a> {
    title: &'a str,
    /// What happened after the last step.
    ending: String,
    /// Each mnemonic with its meaning.
    meanings: Vec<(&'static str, &'static str)>,
    functions: Vec<Function>,
    #[serde(flatten)]
    tables: &'a Tables,
    steps: &'a [Step],
}

#[derive(Serialize)]
struct Function {
    name: String,
    arity: u32,
    code: Vec<String>,
}

#[derive(Serialize)]
struct Step {
    /// An index into [`Record::functions`].
    function: usize,
    at: u32,
    allocated: u64,
    collections: u64,
    #[serde(flatten)]
    snapshot: Snapshot,
}

impl<'a> Stepper<'a> {
    pub fn new(program: &'a Verified, title: &'a str, limit: usize, path: &'a Path) -> Stepper<'a> {
        let (globals, tables) = Default::default();
        Stepper { program, title, path, limit, globals, tables, steps: Vec::new(), written: None }
    }

    pub fn step(&mut self, view: &View) {
        if self.steps.len() < self.limit {
            let (global, at) = view.place();
            self.steps.push(Step {
                function: self.globals.insert_full(global).0,
                at: at.0,
                allocated: view.allocated_bytes(),
                collections: view.collections(),
                snapshot: Snapshot::take(view, &mut self.tables),
            });
        } else if self.written.is_none() {
            // Now, since the program may never end.
            self.written = Some(self.write("The run goes on; --steps-limit records more of it.".to_owned()));
        }
    }

    pub fn finish(mut self, outcome: &Result<i32, RunError>) -> Result<(), Ending> {
        self.written.take().unwrap_or_else(|| {
            self.write(match outcome {
                Ok(status) => format!("The run ends here, with status {status}."),
                Err(error) => format!("The run ends here: {error}"),
            })
        })
    }

    fn write(&self, ending: String) -> Result<(), Ending> {
        let listing = Listing::new(self.program);
        let function = |&global: &GlobalId| {
            let global = &self.program[global];
            let code =
                global.code.iter().map(|instruction| printable(&listing.instruction(instruction))).collect();
            Function { name: printable(&global.name), arity: global.arity, code }
        };
        let record = Record {
            title: self.title,
            ending,
            meanings: Instruction::TABLE.iter().map(|row| (row.mnemonic, row.meaning)).collect(),
            functions: self.globals.iter().map(function).collect(),
            tables: &self.tables,
            steps: &self.steps,
        };
        let json = serde_json::to_string(&record).expect("the record has only strings, numbers and lists");
        // With these escaped, no text of the program can end the script element or be taken for markup.
        let json = json.replace('<', "\\u003c").replace('>', "\\u003e").replace('&', "\\u0026");
        let page = format!(
            include_str!("page.html"),
            style = include_str!("style.css"),
            graph = include_str!("graph.js"),
            player = include_str!("player.js"),
            record = json,
        );
        report::write(self.path, &page)
    }
}
