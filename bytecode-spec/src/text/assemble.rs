//! From G-code text to a verified program: one pass to number the names and labels, one to read the code.

use std::collections::HashMap;
use std::hash::Hash;
use std::ops::Range;
use std::str::FromStr;

use super::AssemblyError;
use super::constant::read_constant;
use super::token::{self, Name, Token};
use crate::argument::ArgumentSource;
use crate::{
    Constant, ConstantId, Constructor, ConstructorId, Export, GlobalId, Instruction, Label, Primitive,
    PrimitiveId, Program, Supercombinator, Verified, verify,
};

type Result<T> = std::result::Result<T, AssemblyError>;

/// Reads and verifies a program. Without an `.entry` line, the entry is `main`.
pub fn assemble(text: &str) -> Result<Verified> {
    let lines = token::lines(text);
    let mut assembler = Assembler::default();
    assembler.declare(&lines)?;
    for line in &lines {
        assembler.read_line(line)?;
    }
    assembler.finish()
}

#[derive(Default)]
struct Assembler<'a> {
    program: Program,
    entry: Option<GlobalId>,
    globals: HashMap<Name, u32>,
    constructors: HashMap<Name, u32>,
    constants: HashMap<Constant, u32>,
    primitives: HashMap<Primitive, u32>,
    /// By the number of `.function` lines before them.
    labels: HashMap<(usize, &'a str), Label>,
    /// For each supercombinator, where its heading and then each of its instructions stand.
    places: Vec<Vec<Range<usize>>>,
    line: &'a [Token<'a>],
    /// How many tokens of the line have been read.
    read: usize,
}

impl<'a> Assembler<'a> {
    fn declare(&mut self, lines: &'a [Vec<Token<'a>>]) -> Result<()> {
        self.program.constructors = Constructor::reserved();
        self.constructors
            .extend(self.program.constructors.iter().map(|known| (known.name.clone(), 1)).zip(0..));
        let mut next = Label(0);
        for line in lines {
            let (labels, rest) = split_labels(line);
            for label in labels {
                if self.labels.insert((self.globals.len(), label.text.trim_end_matches(':')), next).is_some()
                {
                    return Err(label.error("this label is defined twice"));
                }
            }
            match rest {
                [directive, name, ..] if directive.text == ".constructor" => {
                    define(&mut self.constructors, name)?
                }
                [directive, name, ..] if directive.text == ".function" => {
                    define(&mut self.globals, name)?;
                    next = Label(0);
                }
                [mnemonic, ..] if !mnemonic.text.starts_with('.') => next.0 += 1,
                _ => {}
            }
        }
        Ok(())
    }

    fn read_line(&mut self, line: &'a [Token<'a>]) -> Result<()> {
        (self.line, self.read) = (split_labels(line).1, 1);
        let (Some(first), Some(last)) = (self.line.first(), self.line.last()) else { return Ok(()) };
        let place = first.start..last.place().end;
        match first.text {
            ".entry" => self.entry = Some(self.global()?),
            ".handler" => self.program.fault_handler = Some(self.global()?),
            ".constant" => _ = self.constant()?,
            ".primitive" => _ = self.primitive()?,
            ".export" => {
                let export = Export { name: self.new_name()?, function: self.global()? };
                self.program.exports.push(export);
            }
            ".constructor" => {
                let constructor =
                    Constructor { name: self.new_name()?, tag: self.count()?, arity: self.count()? };
                self.program.constructors.push(constructor);
            }
            ".function" => {
                let (name, arity, rooted) = (self.new_name()?, self.count()?, self.skip("rooted"));
                let results = if self.skip("results") { self.count()? } else { 1 };
                self.program.supercombinators.push(Supercombinator {
                    name,
                    arity,
                    results,
                    rooted,
                    code: Vec::new(),
                });
                self.places.push(vec![place]);
            }
            mnemonic => {
                let instruction = Instruction::read(mnemonic, self)?.ok_or_else(|| {
                    first.error(format!("there is no instruction or directive `{mnemonic}`"))
                })?;
                let (supercombinator, places) =
                    (self.program.supercombinators.last_mut().zip(self.places.last_mut()))
                        .ok_or_else(|| first.error("an instruction needs a `.function` line before it"))?;
                supercombinator.code.push(instruction);
                places.push(place);
            }
        }
        self.line.get(self.read).map_or(Ok(()), |extra| Err(extra.error("the line should end before this")))
    }

    fn finish(mut self) -> Result<Verified> {
        let main = self.globals.get(&("main".to_owned(), 1)).copied().map(GlobalId);
        self.program.entry = self.entry.or(main).ok_or_else(|| AssemblyError {
            place: 0..0,
            message: "there is no `.entry` line, and no function `main`".to_owned(),
        })?;
        verify(self.program).map_err(|error| {
            let line = error.instruction.map_or(0, |at| at.index() + 1);
            let place = error.global.map_or(0..0, |global| self.places[global.index()][line].clone());
            AssemblyError { place, message: error.problem }
        })
    }

    fn next(&mut self, wanted: &str) -> Result<&'a Token<'a>> {
        let missing = || self.line[self.read - 1].error(format!("{wanted} should follow this"));
        let token = self.line.get(self.read).ok_or_else(missing)?;
        self.read += 1;
        Ok(token)
    }

    fn skip(&mut self, word: &str) -> bool {
        let is_there = self.line.get(self.read).is_some_and(|token| token.text == word);
        self.read += usize::from(is_there);
        is_there
    }

    fn word<T>(&mut self, wanted: &str, read: impl FnOnce(&str) -> Option<T>) -> Result<T> {
        let token = self.next(wanted)?;
        read(token.text).ok_or_else(|| token.error(format!("`{}` is not {wanted}", token.text)))
    }

    fn number<T: FromStr>(&mut self, wanted: &str) -> Result<T> {
        self.word(wanted, |word| word.parse().ok())
    }

    fn new_name(&mut self) -> Result<String> {
        Ok(self.next("a name")?.name()?.0)
    }

    fn arms<T>(&mut self, test: fn(&mut Self) -> Result<T>) -> Result<Box<[(T, Label)]>> {
        let mut arms = Vec::new();
        while self.line.get(self.read).is_some_and(|token| token.text != "_") {
            arms.push((test(self)?, self.label()?));
            if !self.skip("|") {
                break;
            }
        }
        Ok(arms.into())
    }
}

impl ArgumentSource for Assembler<'_> {
    type Error = AssemblyError;

    fn count(&mut self) -> Result<u32> {
        self.number("a count")
    }

    fn int(&mut self) -> Result<i64> {
        self.number("a 64-bit integer")
    }

    fn global(&mut self) -> Result<GlobalId> {
        let name = self.next("a function")?;
        look_up(&self.globals, "function", name).map(GlobalId)
    }

    fn constructor(&mut self) -> Result<ConstructorId> {
        let name = self.next("a constructor")?;
        look_up(&self.constructors, "constructor", name).map(ConstructorId)
    }

    fn constant(&mut self) -> Result<ConstantId> {
        let constant = self.word("a constant such as \"bytes\", 1.5 or 0x2A", read_constant)?;
        Ok(ConstantId(intern(&mut self.constants, &mut self.program.constants, constant)))
    }

    fn primitive(&mut self) -> Result<PrimitiveId> {
        let primitive = self.word("the name of a primitive", Primitive::named)?;
        Ok(PrimitiveId(intern(&mut self.primitives, &mut self.program.primitives, primitive)))
    }

    fn label(&mut self) -> Result<Label> {
        self.skip("_");
        let name = self.next("a label")?;
        let label = self.labels.get(&(self.places.len(), name.text)).copied();
        label.ok_or_else(|| name.error(format!("this function has no label `{}`", name.text)))
    }

    fn default_label(&mut self) -> Result<Option<Label>> {
        self.skip("_").then(|| self.label()).transpose()
    }

    fn constructor_arms(&mut self) -> Result<Box<[(ConstructorId, Label)]>> {
        self.arms(Self::constructor)
    }

    fn int_arms(&mut self) -> Result<Box<[(i64, Label)]>> {
        self.arms(Self::int)
    }
}

fn split_labels<'a>(line: &'a [Token<'a>]) -> (&'a [Token<'a>], &'a [Token<'a>]) {
    line.split_at(line.iter().take_while(|token| token.text.ends_with(':')).count())
}

fn define(table: &mut HashMap<Name, u32>, name: &Token<'_>) -> Result<()> {
    match table.insert(name.name()?, table.len() as u32) {
        Some(_) => Err(name.error(format!("`{}` is defined twice", name.text))),
        None => Ok(()),
    }
}

fn look_up(table: &HashMap<Name, u32>, entry: &str, name: &Token<'_>) -> Result<u32> {
    table
        .get(&name.name()?)
        .copied()
        .ok_or_else(|| name.error(format!("there is no {entry} `{}`", name.text)))
}

fn intern<T: Clone + Eq + Hash>(indices: &mut HashMap<T, u32>, table: &mut Vec<T>, entry: T) -> u32 {
    *indices.entry(entry).or_insert_with_key(|entry| {
        table.push(entry.clone());
        table.len() as u32 - 1
    })
}
