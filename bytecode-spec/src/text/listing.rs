//! From a program to G-code text.

use std::collections::HashMap;
use std::fmt::{self, Write};

use super::constant::write_constant;
use super::token::write_name;
use crate::argument::Argument;
use crate::{Constructor, GlobalId, Instruction, Label, Program, Verified};

/// The text of a whole program.
pub fn disassemble(program: &Verified) -> String {
    Listing::new(program).to_string()
}

/// A program with a word for each of its entries. It displays as G-code text.
pub struct Listing<'a> {
    program: &'a Program,
    globals: Vec<String>,
    constructors: Vec<String>,
}

impl<'a> Listing<'a> {
    pub fn new(program: &'a Verified) -> Listing<'a> {
        Listing {
            program,
            globals: words(program.supercombinators.iter().map(|global| global.name.as_str())),
            constructors: words(program.constructors.iter().map(|constructor| constructor.name.as_str())),
        }
    }

    /// One instruction of the program. A label is `L` and the index of the instruction that it marks.
    pub fn instruction(&self, instruction: &Instruction) -> String {
        let mut words = vec![instruction.mnemonic().to_owned()];
        let mut arms: Option<Vec<String>> = None;
        let arm = |test: &dyn fmt::Display, Label(at)| format!("{test} L{at}");
        instruction.for_each_argument(|argument| match argument {
            Argument::Count(count) => words.push(count.to_string()),
            Argument::Int(int) => words.push(int.to_string()),
            Argument::Global(id) => words.push(self.globals[id.index()].clone()),
            Argument::Constructor(id) => words.push(self.constructors[id.index()].clone()),
            Argument::Constant(id) => words.push(write_constant(&self.program[id])),
            Argument::Primitive(id) => words.push(self.program[id].name().to_owned()),
            Argument::ConstructorArms(list) => {
                arms = Some(list.iter().map(|&(id, to)| arm(&self.constructors[id.index()], to)).collect());
            }
            Argument::IntArms(list) => arms = Some(list.iter().map(|(int, to)| arm(int, *to)).collect()),
            Argument::Label(to) | Argument::Default(Some(to)) => match &mut arms {
                Some(arms) => arms.push(arm(&"_", to)),
                None => words.push(format!("L{}", to.0)),
            },
            Argument::Default(None) => {}
        });
        words.extend(arms.filter(|arms| !arms.is_empty()).map(|arms| arms.join(" | ")));
        words.join(" ")
    }

    /// The assembler numbers constants and primitives as it meets them, so a table needs listing only
    /// when the code meets its entries in another order, or not all of them.
    fn write_tables(&self, out: &mut impl Write) -> fmt::Result {
        let (mut constants, mut primitives) = (FirstUses::default(), FirstUses::default());
        for instruction in self.program.supercombinators.iter().flat_map(|global| &global.code) {
            match instruction {
                Instruction::PushConst(id) => constants.meet(id.index()),
                Instruction::Prim(id) => primitives.meet(id.index()),
                _ => {}
            }
        }
        for constant in constants.to_list(&self.program.constants) {
            writeln!(out, ".constant {}", write_constant(constant))?;
        }
        for primitive in primitives.to_list(&self.program.primitives) {
            writeln!(out, ".primitive {}", primitive.name())?;
        }
        let constructors = self.constructors.iter().zip(&self.program.constructors);
        for (word, Constructor { tag, arity, .. }) in constructors.skip(Constructor::reserved().len()) {
            writeln!(out, ".constructor {word} {tag} {arity}")?;
        }
        Ok(())
    }

    fn write_supercombinator(&self, global: GlobalId, out: &mut impl Write) -> fmt::Result {
        let supercombinator = &self.program[global];
        write!(out, "\n.function {} {}", self.globals[global.index()], supercombinator.arity)?;
        if supercombinator.rooted {
            write!(out, " rooted")?;
        }
        if supercombinator.results != 1 {
            write!(out, " results {}", supercombinator.results)?;
        }
        writeln!(out)?;
        let mut is_target = vec![false; supercombinator.code.len()];
        for instruction in &supercombinator.code {
            instruction.for_each_label(|label| is_target[label.index()] = true);
        }
        for (at, instruction) in supercombinator.code.iter().enumerate() {
            if is_target[at] {
                writeln!(out, "L{at}:")?;
            }
            writeln!(out, "    {}", self.instruction(instruction))?;
        }
        Ok(())
    }
}

impl fmt::Display for Listing<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, ".entry {}", self.globals[self.program.entry.index()])?;
        if let Some(handler) = self.program.fault_handler {
            writeln!(out, ".handler {}", self.globals[handler.index()])?;
        }
        for export in &self.program.exports {
            writeln!(
                out,
                ".export {} {}",
                write_name(&export.name, 1),
                self.globals[export.function.index()]
            )?;
        }
        self.write_tables(out)?;
        (0..self.globals.len() as u32).try_for_each(|index| self.write_supercombinator(GlobalId(index), out))
    }
}

/// Follows whether a table's entries are first used in the order of the table.
#[derive(Default)]
struct FirstUses {
    met: usize,
    out_of_order: bool,
}

impl FirstUses {
    fn meet(&mut self, index: usize) {
        self.out_of_order |= index > self.met;
        self.met += usize::from(index == self.met);
    }

    fn to_list<'a, T>(&self, table: &'a [T]) -> &'a [T] {
        if self.out_of_order || self.met < table.len() { table } else { &[] }
    }
}

fn words<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut counts = HashMap::new();
    names
        .map(|name| write_name(name, *counts.entry(name).and_modify(|count| *count += 1).or_insert(1)))
        .collect()
}
