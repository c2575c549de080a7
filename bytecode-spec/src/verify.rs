//! The verifier: one linear pass over the tables and over each supercombinator.
//!
//! It shows that every index is in range, that the stack has one depth at each instruction and never
//! underflows, that every instruction is reached, that control cannot fall off the end, and that every
//! caller gets as many results as it expects. What a slot holds is for the machine to check as it runs.

use std::collections::HashSet;
use std::hash::Hash;
use std::ops::Deref;

use crate::argument::Argument;
use crate::limits::{MAX_ARITY, MAX_CONSTRUCTORS, MAX_PUSHED_SLOTS, MAX_STACK_DEPTH, MAX_TABLE_ENTRIES};
use crate::{
    Constant, Constructor, Flow, GlobalId, Instruction, Label, Program, StackEffect, Supercombinator,
};

/// A program that has passed the verifier.
#[derive(Debug, Clone)]
pub struct Verified {
    program: Program,
    depths: Vec<Box<[u32]>>,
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
    check_tables(&program).map_err(|problem| VerifyError {
        problem,
        place: String::new(),
        global: None,
        instruction: None,
    })?;
    let mut pushed = 0;
    let depths = (0..program.supercombinators.len() as u32)
        .map(|index| check_supercombinator(&program, GlobalId(index), &mut pushed))
        .collect::<Result<_, _>>()?;
    Ok(Verified { program, depths })
}

impl Verified {
    /// The depth of the stack before each instruction of a supercombinator.
    pub fn stack_depths(&self, global: GlobalId) -> &[u32] {
        &self.depths[global.index()]
    }

    pub fn into_program(self) -> Program {
        self.program
    }
}

impl Deref for Verified {
    type Target = Program;

    fn deref(&self) -> &Program {
        &self.program
    }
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
            "the constructor {name:?} has {arity} fields, and the limit is {MAX_ARITY}"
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
    pushed: &mut u64,
) -> Result<Box<[u32]>, VerifyError> {
    let supercombinator = &program[global];
    let error = |instruction: Option<Label>, problem| {
        let name = &supercombinator.name;
        let place = match instruction {
            Some(Label(at)) => format!("in {name:?}, at instruction {at}: "),
            None => format!("in {name:?}: "),
        };
        VerifyError { problem, place, global: Some(global), instruction }
    };
    check_signature(supercombinator).map_err(|problem| error(None, problem))?;
    let mut depths = vec![None; supercombinator.code.len()];
    depths[0] = Some(supercombinator.entry_depth());
    for (at, instruction) in (0..).map(Label).zip(&supercombinator.code) {
        check_indices(program, instruction)
            .and_then(|()| check_operands(program, supercombinator.results, instruction))
            .and_then(|()| {
                let effect = instruction.stack_effect(program, supercombinator.results);
                *pushed += effect.pushes.saturating_sub(effect.pops);
                require!(
                    *pushed <= MAX_PUSHED_SLOTS,
                    "the code pushes more than {MAX_PUSHED_SLOTS} slots in all"
                );
                propagate_depth(&mut depths, at, instruction, effect)
            })
            .map_err(|problem| error(Some(at), problem))?;
    }
    Ok(depths.into_iter().flatten().collect())
}

fn check_signature(
    &Supercombinator { arity, results, rooted, ref code, .. }: &Supercombinator,
) -> Result<(), Problem> {
    require!(arity <= MAX_ARITY, "it has {arity} parameters, and the limit is {MAX_ARITY}");
    require!((1..=MAX_ARITY).contains(&results), "it has {results} results, and must have 1 to {MAX_ARITY}");
    require!(results == 1 || (arity > 0 && !rooted), "only an unrooted function can have several results");
    require!(!code.is_empty(), "it has no code");
    Ok(())
}

fn check_indices(program: &Program, instruction: &Instruction) -> Result<(), Problem> {
    let check = |argument| match argument {
        Argument::Global(id) => in_range("supercombinator", id.0, &program.supercombinators),
        Argument::Constructor(id) => in_range("constructor", id.0, &program.constructors),
        Argument::Constant(id) => in_range("constant", id.0, &program.constants),
        Argument::Primitive(id) => in_range("primitive", id.0, &program.primitives),
        Argument::ConstructorArms(arms) => {
            require!(distinct(arms.iter().map(|arm| arm.0)), "two arms have the same constructor");
            arms.iter().try_for_each(|(id, _)| in_range("constructor", id.0, &program.constructors))
        }
        Argument::IntArms(arms) => {
            require!(distinct(arms.iter().map(|arm| arm.0)), "two arms have the same number");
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
            program[global].name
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
                program[constructor].name
            );
        }
        _ => {}
    }
    Ok(())
}

/// Gives the depth after the instruction at `at` to each of its successors.
fn propagate_depth(
    depths: &mut [Option<u32>],
    at: Label,
    instruction: &Instruction,
    StackEffect { pops, pushes }: StackEffect,
) -> Result<(), Problem> {
    let before = u64::from(depths[at.index()].ok_or("no earlier instruction leads here")?);
    require!(pops <= before, "`{}` needs {pops} slots, and the stack has {before}", instruction.mnemonic());
    let after = before - pops + pushes;
    require!(after <= u64::from(MAX_STACK_DEPTH), "the stack grows beyond {MAX_STACK_DEPTH} slots");
    let mut successors = Vec::new();
    instruction.for_each_label(|label| successors.push(label));
    let next = (instruction.flow() == Flow::Next).then_some(Label(at.0 + 1));
    for successor in successors.into_iter().chain(next) {
        let depth = depths.get_mut(successor.index()).ok_or("control runs past the end of the code")?;
        let known = *depth.get_or_insert(after as u32);
        require!(known == after as u32, "two paths meet with {known} and {after} slots on the stack");
    }
    Ok(())
}

fn has_one_result(Supercombinator { name, results, .. }: &Supercombinator) -> Result<(), Problem> {
    require!(*results == 1, "{name:?} has {results} results, so it can only be called directly");
    Ok(())
}

fn in_range<T>(entry: &str, index: u32, table: &[T]) -> Result<(), Problem> {
    require!((index as usize) < table.len(), "there is no {entry} {index}");
    Ok(())
}

fn distinct<T: Eq + Hash>(items: impl IntoIterator<Item = T>) -> bool {
    let mut items = items.into_iter();
    // Most jumps have two arms or fewer, and need no table.
    if items.size_hint().1.is_some_and(|most| most <= 2) {
        return items.next().is_none_or(|first| Some(first) != items.next());
    }
    let mut seen = HashSet::new();
    items.all(|item| seen.insert(item))
}
