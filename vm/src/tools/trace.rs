//! `--trace`: a line for each instruction, with the stack that it is about to work on, top first.
//!
//! ```text
//!      12  double:2                  mkap                          [+, (* 2 3), (* 2 3), ‹hole›]
//! ```

use std::io::{self, BufWriter, Stderr, Write};

use gmachine_bytecode::{Instruction, Listing, Verified};

use super::describe::{Kind, describe, printable};
use crate::observe::{Item, View};

const MOST_SLOTS: usize = 12;

/// How many nodes of each slot's graph are shown.
const MOST_NODES: usize = 9;

pub(super) struct Tracer<'a> {
    listing: Listing<'a>,
    output: BufWriter<Stderr>,
    steps: u64,
}

impl<'a> Tracer<'a> {
    pub fn new(program: &'a Verified) -> Tracer<'a> {
        Tracer { listing: Listing::new(program), output: BufWriter::new(io::stderr()), steps: 0 }
    }

    pub fn step(&mut self, view: &View) -> io::Result<()> {
        self.steps += 1;
        let (program, (global, at), stack) = (view.program(), view.place(), view.stack());
        let instruction = &program[global].code[at.index()];
        let term = |&item| Reader { view, budget: MOST_NODES, path: Vec::new() }.term(item, false);
        let mut slots: Vec<String> = stack.iter().take(MOST_SLOTS).map(term).collect();
        if stack.len() > MOST_SLOTS {
            slots.push(format!("… {} more", stack.len() - MOST_SLOTS));
        }
        let (place, text) =
            (format!("{}:{}", printable(&program[global].name), at.0), self.listing.instruction(instruction));
        writeln!(
            self.output,
            "{:>7}  {place:<24}  {:<28}  [{}]",
            self.steps,
            printable(&text),
            slots.join(", ")
        )?;
        // The trace keeps up with what the program writes, and with its waiting for input.
        match instruction {
            Instruction::Prim(primitive) if program[*primitive].has_effect() => self.output.flush(),
            _ => Ok(()),
        }
    }
}

/// Shows graphs as terms, as far as a budget of nodes goes.
struct Reader<'v, 'a> {
    view: &'v View<'a>,
    budget: usize,
    /// The identities of the nodes that are being shown.
    path: Vec<Option<u64>>,
}

impl<'a> Reader<'_, 'a> {
    /// Indirections do not show, and `↺` stands for a pointer back to an enclosing node.
    fn term(&mut self, item: Item<'a>, is_function: bool) -> String {
        let Some(left) = self.budget.checked_sub(1) else { return "…".to_owned() };
        self.budget = left;
        if let Some(global) = self.view.global(item) {
            return printable(&self.view.program()[global].name);
        }
        let node = describe(self.view, item);
        let mut words = match node.kind {
            Kind::Indirection => return self.term(node.children[0], is_function),
            Kind::Application => Vec::new(),
            _ if node.children.is_empty() => return node.label,
            _ => vec![node.label],
        };
        let identity = self.view.identity(item);
        if self.path.contains(&identity) {
            return "↺".to_owned();
        }
        self.path.push(identity);
        for &child in &node.children {
            let is_last = self.budget == 0;
            words.push(self.term(child, words.is_empty()));
            if is_last {
                break;
            }
        }
        self.path.pop();
        if is_function { words.join(" ") } else { format!("({})", words.join(" ")) }
    }
}
