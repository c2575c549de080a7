//! The compilation schemes, which turn the body of one supercombinator into G-code.
//!
//! | the books' name | here | the code |
//! | --- | --- | --- |
//! | C | [`Coder::build`] | pushes the graph of an expression |
//! | E | [`Coder::evaluate`] | pushes its value |
//! | R | [`Coder::finish`] | makes it the result |
//!
//! Lets, cases and join points are compiled once for E and R alike, by [`Coder::body`].

mod cases;
mod graphs;
mod joins;
mod values;

use std::collections::BTreeSet;

use gmachine_bytecode::{ConstructorId, Instruction, Label, Supercombinator};
use gmc_core::{Expr, Name, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use self::joins::Entrance;
use crate::assembler::{Assembler, Slot};
use crate::scheme::Scheme;
use crate::tables::{Signature, Tables};

/// Generates a definition whose suspensions have been named.
pub(crate) fn generate(
    name: Name,
    definition: &Expr,
    scheme: Scheme,
    tables: &mut Tables,
) -> Supercombinator {
    let Signature { arity, results } = tables.signature(name);
    let rooted = scheme == Scheme::Textbook && results == 1;
    let depth = arity as u32 + u32::from(rooted);
    let mut assembler = Assembler::new(depth, results as u32);
    let start = assembler.label(depth);
    assembler.place(start);

    let body = if let Expr::Lambda(_, body) = definition { body } else { definition };
    let mut coder = Coder {
        name,
        scheme,
        results,
        rooted,
        tables,
        assembler,
        used: used_variables(body),
        places: FxHashMap::default(),
        joins: FxHashMap::default(),
        start: Entrance { label: start, depth, slots: Vec::new(), point: None },
        reached_points: Vec::new(),
    };
    coder.name_top(definition.parameters());
    coder.start.slots =
        definition.parameters().iter().map(|parameter| coder.slot_in_use(*parameter)).collect();
    coder.body(body, Destination::Caller);
    let code = coder.assembler.finish();
    Supercombinator { name: name.to_string(), arity: arity as u32, results: results as u32, rooted, code }
}

fn used_variables(body: &Expr) -> FxHashSet<Var> {
    let mut used = FxHashSet::default();
    body.walk(&mut |expr| {
        if let Expr::Var(variable) = expr {
            used.insert(*variable);
        }
    });
    used
}

struct Coder<'a> {
    name: Name,
    scheme: Scheme,
    results: usize,
    rooted: bool,
    tables: &'a mut Tables,
    assembler: Assembler,
    used: FxHashSet<Var>,
    places: FxHashMap<Var, Place>,
    joins: FxHashMap<gmc_core::Label, Entrance>,
    /// Where a tail call of the supercombinator itself goes.
    start: Entrance,
    /// For each enclosing join, the points that have been jumped to and have no code yet.
    reached_points: Vec<BTreeSet<usize>>,
}

/// Where a variable is. A world token is nowhere, since it is always `()`.
#[derive(Clone, Copy)]
struct Place {
    slot: Slot,
    /// Whether the slot surely holds a value, and no indirection to one.
    is_value: bool,
}

/// Where the value of an expression goes.
#[derive(Clone, Copy)]
enum Destination {
    Caller,
    /// Into this slot, as the top of the stack, and control to the label.
    Slot(Slot, Label),
}

impl Coder<'_> {
    fn body(&mut self, expr: &Expr, destination: Destination) {
        match expr {
            Expr::Let(variable, value, body) => {
                self.bind(*variable, value);
                self.body(body, destination);
            }
            Expr::Letrec(bindings, body) => {
                self.bind_recursively(bindings);
                self.body(body, destination);
            }
            Expr::Run(_, body) => self.body(body, destination),
            Expr::Receive(variables, call, body) => {
                self.receive(call, variables.len());
                self.name_top(variables);
                self.body(body, destination);
            }
            Expr::Case(case) => self.case(case, destination),
            Expr::Join(join) => self.join(join, destination),
            Expr::Jump(label, arguments) => self.jump(&self.joins[label].clone(), arguments),
            _ => match destination {
                Destination::Caller => self.finish(expr),
                Destination::Slot(slot, label) => {
                    self.evaluate(expr);
                    self.slide_to(slot);
                    self.emit(Instruction::Jump(label));
                }
            },
        }
    }

    fn emit(&mut self, instruction: Instruction) {
        self.assembler.emit(instruction, &self.tables.program);
    }

    fn push(&mut self, variable: Var) {
        match self.place(variable) {
            Some(place) => self.emit(Instruction::Push(self.assembler.offset(place.slot))),
            None => self.emit(Instruction::Pack(ConstructorId::UNIT)),
        }
    }

    /// Pops the top into the slot.
    fn store(&mut self, slot: Slot) {
        self.emit(Instruction::Store(self.assembler.offset(slot) - 1));
    }

    /// Pops the top, and makes the hole or root in the slot an indirection to it.
    fn update(&mut self, slot: Slot) {
        self.emit(Instruction::Update(self.assembler.offset(slot) - 1));
    }

    /// Moves the top down to the slot, and drops all between.
    fn slide_to(&mut self, slot: Slot) {
        if slot != self.assembler.top() {
            self.emit(Instruction::Slide(self.assembler.offset(slot)));
        }
    }

    fn pop_to(&mut self, depth: u32) {
        if depth != self.assembler.depth() {
            self.emit(Instruction::Pop(self.assembler.depth() - depth));
        }
    }

    /// Names the top slots, the first variable on top.
    fn name_top(&mut self, variables: &[Var]) {
        let slots =
            (0..self.assembler.depth()).rev().map(|index| Place { slot: Slot(index), is_value: false });
        self.places.extend(variables.iter().copied().zip(slots));
    }

    fn place(&self, variable: Var) -> Option<Place> {
        (!variable.is_world).then(|| self.places[&variable])
    }

    /// The slot of a variable, unless nothing will read it.
    fn slot_in_use(&self, variable: Var) -> Option<Slot> {
        self.place(variable).filter(|_| self.used.contains(&variable)).map(|place| place.slot)
    }

    /// The supercombinator that the function is, if the scheme calls it directly.
    fn known_function(&self, function: &Expr) -> Option<(Name, Signature)> {
        let Expr::Global(global) = *function else { return None };
        let signature = self.tables.signature(global);
        let is_direct = signature.arity > 0 && (self.scheme == Scheme::Direct || signature.results > 1);
        is_direct.then_some((global, signature))
    }
}
