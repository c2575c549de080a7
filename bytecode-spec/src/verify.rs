//! The verifier: one linear pass over the tables and over each supercombinator.
//!
//! It shows that every index is in range, that the stack has one depth at each instruction and never
//! underflows, that every instruction is reached, that control cannot fall off the end, and that every
//! caller gets as many results as it expects. What a slot holds is for the machine to check as it runs.

use std::borrow::{Borrow, Cow};
use std::collections::HashSet;
use std::hash::Hash;
use std::ops::Deref;
use std::sync::OnceLock;

use crate::argument::Argument;
use crate::encoding::EncodedCode;
use crate::limits::{MAX_ARITY, MAX_CONSTRUCTORS, MAX_PUSHED_SLOTS, MAX_STACK_DEPTH, MAX_TABLE_ENTRIES};
use crate::{
    Constant, Constructor, Flow, GlobalId, Instruction, Label, Program, StackEffect, Supercombinator,
    abbreviated,
};

/// The depth at an instruction that nothing has led to yet.
const UNREACHED: u32 = u32::MAX;

/// A program that has passed the verifier.
///
/// The code of a large file stays encoded until this is first dereferenced.
#[derive(Debug, Clone)]
pub struct Verified {
    tables: Program,
    /// The code, if it is not in the tables, and the whole program once that has been asked for.
    encoded: Option<(EncodedCode, OnceLock<Program>)>,
    depths: Depths,
}

/// The depth of the stack before each instruction.
#[derive(Debug, Clone)]
struct Depths {
    all: Vec<u32>,
    /// Where those of each supercombinator start, and where the last end.
    bounds: Vec<usize>,
}

/// The first rule that a program breaks, and where.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{place}{problem}")]
pub struct VerifyError {
    pub(crate) problem: String,
    place: String,
    pub(crate) global: Option<GlobalId>,
    pub(crate) instruction: Option<Label>,
}

/// What is wrong, as the end of a sentence.
type Problem = String;

macro_rules! require {
    ($condition:expr, $($problem:tt)+) => {
        if !$condition {
            return Err(format!($($problem)+));
        }
    };
}

pub fn verify(program: Program) -> Result<Verified, VerifyError> {
    let depths = check(&program, |global| program[global].code.iter())?;
    Ok(Verified { tables: program, encoded: None, depths })
}

pub(crate) fn verify_outline(tables: Program, code: EncodedCode) -> Result<Verified, VerifyError> {
    let depths = check(&tables, |global| code.instructions(global))?;
    Ok(Verified { tables, encoded: Some((code, OnceLock::new())), depths })
}

impl Verified {
    /// The depth of the stack before each instruction of a supercombinator.
    pub fn stack_depths(&self, global: GlobalId) -> &[u32] {
        &self.depths.all[self.depths.bounds[global.index()]..self.depths.bounds[global.index() + 1]]
    }

    pub fn into_program(self) -> Program {
        if self.encoded.is_some() { (*self).clone() } else { self.tables }
    }
}

/// For a machine, which must not decode more of a large file than it runs.
#[doc(hidden)]
impl Verified {
    /// The program, whose supercombinators may lack their code.
    pub fn tables(&self) -> &Program {
        &self.tables
    }

    pub fn code(&self, global: GlobalId) -> Cow<'_, [Instruction]> {
        match &self.encoded {
            Some((code, _)) => code.instructions(global).collect(),
            None => Cow::Borrowed(&self.tables[global].code),
        }
    }

    /// Visits a supercombinator's code in order, with no more than one instruction decoded at a time.
    pub fn for_each_instruction(&self, global: GlobalId, mut visit: impl FnMut(usize, &Instruction)) {
        for (at, instruction) in self.tables[global].code.iter().enumerate() {
            visit(at, instruction);
        }
        if let Some((code, _)) = &self.encoded {
            for (at, instruction) in code.instructions(global).enumerate() {
                visit(at, &instruction);
            }
        }
    }
}

impl Deref for Verified {
    type Target = Program;

    fn deref(&self) -> &Program {
        let Some((code, whole)) = &self.encoded else { return &self.tables };
        whole.get_or_init(|| {
            let mut program = self.tables.clone();
            for (global, supercombinator) in (0..).map(GlobalId).zip(&mut program.supercombinators) {
                supercombinator.code = code.instructions(global).collect();
            }
            program
        })
    }
}

fn check<Code: ExactSizeIterator<Item: Borrow<Instruction>>>(
    program: &Program,
    code: impl Fn(GlobalId) -> Code,
) -> Result<Depths, VerifyError> {
    check_tables(program).map_err(|problem| VerifyError {
        problem,
        place: String::new(),
        global: None,
        instruction: None,
    })?;
    let globals = (0..program.supercombinators.len() as u32).map(GlobalId);
    let mut bounds = Vec::with_capacity(globals.len() + 1);
    bounds.push(0);
    for global in globals.clone() {
        bounds.push(bounds[global.index()] + code(global).len());
    }
    let mut all = vec![UNREACHED; bounds[globals.len()]];
    let mut pushed = 0;
    for global in globals {
        let depths = &mut all[bounds[global.index()]..bounds[global.index() + 1]];
        check_supercombinator(program, global, code(global), depths, &mut pushed)?;
    }
    Ok(Depths { all, bounds })
}

fn check_tables(program: &Program) -> Result<(), Problem> {
    for (table, length, limit) in [
        ("constructors", program.constructors.len(), MAX_CONSTRUCTORS),
        ("constants", program.constants.len(), MAX_TABLE_ENTRIES),
        ("supercombinators", program.supercombinators.len(), MAX_TABLE_ENTRIES),
        ("exports", program.exports.len(), MAX_TABLE_ENTRIES),
    ] {
        require!(length <= limit, "there are {length} {table}, and the limit is {limit}");
    }
    require!(
        program.constructors.starts_with(&Constructor::reserved()),
        "the reserved constructors are missing"
    );
    for Constructor { name, arity, .. } in &program.constructors {
        require!(
            *arity <= MAX_ARITY,
            "the constructor {:?} has {arity} fields, and the limit is {MAX_ARITY}",
            abbreviated(name)
        );
    }
    for constant in &program.constants {
        if let Constant::Integer { negative, magnitude } = constant {
            require!(
                magnitude.last().map_or(!negative, |&top| top != 0),
                "an integer is not in its shortest form"
            );
        }
    }
    require!(distinct(&program.constants), "a constant is listed twice");
    require!(distinct(&program.primitives), "a primitive is listed twice");
    require!(distinct(program.exports.iter().map(|export| &export.name)), "a name is exported twice");
    let exports = program.exports.iter().map(|export| export.function);
    for global in exports.chain(program.fault_handler).chain([program.entry]) {
        in_range("supercombinator", global.0, &program.supercombinators)?;
        has_one_result(&program[global])?;
    }
    require!(program[program.entry].arity == 0, "the entry has parameters");
    Ok(())
}

fn check_supercombinator(
    program: &Program,
    global: GlobalId,
    code: impl Iterator<Item: Borrow<Instruction>>,
    depths: &mut [u32],
    pushed: &mut u64,
) -> Result<(), VerifyError> {
    let supercombinator = &program[global];
    let error = |instruction: Option<Label>, problem| {
        let name = abbreviated(&supercombinator.name);
        let place = match instruction {
            Some(Label(at)) => format!("in {name:?}, at instruction {at}: "),
            None => format!("in {name:?}: "),
        };
        VerifyError { problem, place, global: Some(global), instruction }
    };
    check_signature(supercombinator, depths.len()).map_err(|problem| error(None, problem))?;
    depths[0] = supercombinator.entry_depth();
    for (at, instruction) in (0..).map(Label).zip(code) {
        let instruction = instruction.borrow();
        check_indices(program, instruction)
            .and_then(|()| check_operands(program, supercombinator.results, instruction))
            .and_then(|()| {
                let effect = instruction.stack_effect(program, supercombinator.results);
                *pushed += effect.pushes.saturating_sub(effect.pops);
                require!(
                    *pushed <= MAX_PUSHED_SLOTS,
                    "the code pushes more than {MAX_PUSHED_SLOTS} slots in all"
                );
                propagate_depth(depths, at, instruction, effect)
            })
            .map_err(|problem| error(Some(at), problem))?;
    }
    Ok(())
}

fn check_signature(
    &Supercombinator { arity, results, rooted, .. }: &Supercombinator,
    instructions: usize,
) -> Result<(), Problem> {
    require!(arity <= MAX_ARITY, "it has {arity} parameters, and the limit is {MAX_ARITY}");
    require!((1..=MAX_ARITY).contains(&results), "it has {results} results, and must have 1 to {MAX_ARITY}");
    require!(results == 1 || (arity > 0 && !rooted), "only an unrooted function can have several results");
    require!(instructions > 0, "it has no code");
    Ok(())
}

fn check_indices(program: &Program, instruction: &Instruction) -> Result<(), Problem> {
    let check = |argument| match argument {
        Argument::Global(id) => in_range("supercombinator", id.0, &program.supercombinators),
        Argument::Constructor(id) => in_range("constructor", id.0, &program.constructors),
        Argument::Constant(id) => in_range("constant", id.0, &program.constants),
        Argument::Primitive(id) => in_range("primitive", id.0, &program.primitives),
        Argument::ConstructorArms(arms) => {
            require!(have_distinct_keys(arms), "two arms have the same constructor");
            arms.iter().try_for_each(|(id, _)| in_range("constructor", id.0, &program.constructors))
        }
        Argument::IntArms(arms) => {
            require!(have_distinct_keys(arms), "two arms have the same number");
            Ok(())
        }
        Argument::Count(_) | Argument::Int(_) | Argument::Label(_) | Argument::Default(_) => Ok(()),
    };
    let mut verdict = Ok(());
    instruction.for_each_argument(|argument| {
        if verdict.is_ok() {
            verdict = check(argument);
        }
    });
    verdict
}

/// The rules that tie an instruction's operands to one another and to the number of results.
fn check_operands(program: &Program, results: u32, instruction: &Instruction) -> Result<(), Problem> {
    use Instruction::*;
    if let PushGlobal(global) | MkThunk(global) | MkPap(global, _) = *instruction {
        has_one_result(&program[global])?;
    }
    if let Call(global) | TailCall(global) | MkThunk(global) = *instruction {
        require!(
            program[global].arity > 0,
            "{:?} has no parameters, so it cannot be called",
            abbreviated(&program[global].name)
        );
    }
    if let Apply(count) | TailApply(count) = *instruction {
        require!((1..=MAX_ARITY).contains(&count), "an application has 1 to {MAX_ARITY} arguments");
    }
    match *instruction {
        Unwind | TailApply(_) => require!(results == 1, "this gives one result, and {results} are due"),
        TailCall(global) => {
            let given = program[global].results;
            require!(given == results, "this gives {given} results, and {results} are due");
        }
        MkPap(global, count) => {
            let arity = program[global].arity;
            require!((1..arity).contains(&count), "{count} of {arity} arguments are no partial application");
        }
        MkSelect(constructor, field) => {
            require!(
                field < program[constructor].arity,
                "{:?} has no field {field}",
                abbreviated(&program[constructor].name)
            );
        }
        _ => {}
    }
    Ok(())
}

/// Gives the depth after the instruction at `at` to each of its successors.
fn propagate_depth(
    depths: &mut [u32],
    at: Label,
    instruction: &Instruction,
    StackEffect { pops, pushes }: StackEffect,
) -> Result<(), Problem> {
    require!(depths[at.index()] != UNREACHED, "no earlier instruction leads here");
    let before = u64::from(depths[at.index()]);
    require!(pops <= before, "`{}` needs {pops} slots, and the stack has {before}", instruction.mnemonic());
    let after = before - pops + pushes;
    require!(after <= u64::from(MAX_STACK_DEPTH), "the stack grows beyond {MAX_STACK_DEPTH} slots");
    let mut reach = |successor: Label| {
        let known = depths.get_mut(successor.index()).ok_or("control runs past the end of the code")?;
        if *known == UNREACHED {
            *known = after as u32;
        }
        require!(*known == after as u32, "two paths meet with {known} and {after} slots on the stack");
        Ok(())
    };
    if instruction.flow() == Flow::Next {
        return reach(Label(at.0 + 1));
    }
    let mut verdict = Ok(());
    instruction.for_each_label(|label| {
        if verdict.is_ok() {
            verdict = reach(label);
        }
    });
    verdict
}

fn has_one_result(Supercombinator { name, results, .. }: &Supercombinator) -> Result<(), Problem> {
    require!(
        *results == 1,
        "{:?} has {results} results, so it can only be called directly",
        abbreviated(name)
    );
    Ok(())
}

fn in_range<T>(entry: &str, index: u32, table: &[T]) -> Result<(), Problem> {
    require!((index as usize) < table.len(), "there is no {entry} {index}");
    Ok(())
}

fn have_distinct_keys<Key: Ord + Copy>(arms: &[(Key, Label)]) -> bool {
    if arms.is_sorted_by(|first, second| first.0 < second.0) {
        return true;
    }
    let mut keys: Vec<Key> = arms.iter().map(|arm| arm.0).collect();
    keys.sort_unstable();
    keys.is_sorted_by(|first, second| first < second)
}

fn distinct<T: Eq + Hash>(items: impl IntoIterator<Item = T>) -> bool {
    let mut items = items.into_iter();
    let mut seen = HashSet::with_capacity(items.size_hint().0);
    items.all(|item| seen.insert(item))
}
