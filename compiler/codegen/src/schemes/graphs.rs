//! The lazy scheme: code that builds the graph of an expression, and evaluates nothing.

use gmachine_bytecode::Instruction;
use gmc_core::{Case, Expr, Test, Var};

use super::{Coder, Place};
use crate::assembler::Slot;
use crate::scheme::Scheme;

impl Coder<'_> {
    pub(super) fn build(&mut self, expr: &Expr) {
        let result = Slot(self.assembler.depth());
        let instruction = match expr {
            Expr::Var(variable) => return self.push(*variable),
            Expr::Global(global) => Instruction::PushGlobal(self.tables.global(*global)),
            Expr::Literal(literal) => self.tables.literal(literal),
            Expr::Construct(constructor, fields) => {
                self.build_all(fields);
                Instruction::Pack(self.tables.constructor(constructor))
            }
            Expr::Apply(function, arguments, _) => return self.build_application(function, arguments),
            Expr::Case(case) => self.selection(case),
            Expr::Let(variable, value, body) => {
                self.bind(*variable, value);
                self.build(body);
                return self.slide_to(result);
            }
            Expr::Letrec(bindings, body) => {
                self.bind_recursively(bindings);
                self.build(body);
                return self.slide_to(result);
            }
            _ => unreachable!("a suspension has been left without a supercombinator: {expr}"),
        };
        self.emit(instruction);
    }

    /// Builds arguments or fields, and leaves the first on top.
    pub(super) fn build_all(&mut self, exprs: &[Expr]) {
        for expr in exprs.iter().rev() {
            self.build(expr);
        }
    }

    fn build_application(&mut self, function: &Expr, arguments: &[Expr]) {
        self.build_all(arguments);
        let taken = match self.known_function(function) {
            Some((global, signature)) => {
                let global = self.tables.global(global);
                if arguments.len() < signature.arity {
                    return self.emit(Instruction::MkPap(global, arguments.len() as u32));
                }
                self.emit(Instruction::MkThunk(global));
                signature.arity
            }
            None => {
                self.build(function);
                0
            }
        };
        for _ in taken..arguments.len() {
            self.emit(Instruction::MkAp);
        }
    }

    /// Pushes what is selected from, and gives the instruction that suspends the selection.
    fn selection(&mut self, case: &Case) -> Instruction {
        let (Some(field), Test::Constructor(constructor)) = (case.selected_field(), &case.arms[0].test)
        else {
            unreachable!("the only cases that stay suspended are selections");
        };
        self.build(&case.scrutinee);
        Instruction::MkSelect(self.tables.constructor(constructor), field as u32)
    }

    pub(super) fn bind(&mut self, variable: Var, value: &Expr) {
        if self.scheme == Scheme::Direct && !self.used.contains(&variable) {
            return;
        }
        self.build(value);
        self.places.insert(variable, Place { slot: self.assembler.top(), is_value: self.is_value(value) });
    }

    pub(super) fn bind_recursively(&mut self, bindings: &[(Var, Expr)]) {
        let variables: Vec<Var> = bindings.iter().map(|(variable, _)| *variable).collect();
        self.emit(Instruction::Alloc(bindings.len() as u32));
        self.name_top(&variables);
        for (variable, value) in bindings {
            let slot = self.places[variable].slot;
            self.build(value);
            if self.scheme == Scheme::Textbook {
                self.update(slot);
                continue;
            }
            // Only the cycle needs the hole: what comes later can point at the node itself.
            self.emit(Instruction::Push(0));
            self.update(slot);
            self.store(slot);
        }
    }
}
