//! The strict schemes: code that computes the value of an expression, onto the stack or as the result.
//!
//! The direct scheme erases `Done w x` to `x`, unevaluated, so that an action allocates nothing to return.

use gmachine_bytecode::{ConstructorId, Instruction, Operand, Primitive};
use gmc_core::Expr;
use gmc_enriched::{Con, Constructor};

use super::{Coder, Destination};
use crate::assembler::Slot;
use crate::scheme::Scheme;

const ROOT: Slot = Slot(0);

impl Coder<'_> {
    /// Pushes the value of the expression.
    pub(super) fn evaluate(&mut self, expr: &Expr) {
        self.compute(expr);
        if !self.computes_value(expr) {
            self.emit(Instruction::Eval);
        }
    }

    /// Pushes the expression for an instruction that evaluates it. The textbook evaluates it beforehand.
    pub(super) fn operand(&mut self, expr: &Expr) {
        match self.scheme {
            Scheme::Textbook => self.evaluate(expr),
            Scheme::Direct => self.compute(expr),
        }
    }

    /// Makes the expression the result of the supercombinator.
    pub(super) fn finish(&mut self, expr: &Expr) {
        if self.rooted {
            self.compute(expr);
            self.update(ROOT);
            self.pop_to(1);
            return self.emit(Instruction::Unwind);
        }
        if let Expr::Apply(function, arguments, _) = expr
            && self.tail_call(function, arguments)
        {
            return;
        }
        let exit = match expr {
            Expr::Results(results) => {
                self.build_all(results);
                Instruction::Return
            }
            _ if self.results > 1 => {
                self.receive(expr, self.results);
                Instruction::Return
            }
            _ => {
                self.compute(expr);
                if self.computes_value(expr) { Instruction::Return } else { Instruction::Unwind }
            }
        };
        self.emit(exit);
    }

    /// Pushes the results of a call. One that never returns has a single result, so the rest are made up.
    pub(super) fn receive(&mut self, call: &Expr, results: usize) {
        let depth = self.assembler.depth() + results as u32;
        self.evaluate(call);
        for _ in self.assembler.depth()..depth {
            self.emit(Instruction::Push(0));
        }
    }

    /// Whether building the expression gives its value.
    pub(super) fn is_value(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Var(variable) => self.place(*variable).is_none_or(|place| place.is_value),
            Expr::Global(_) => self.known_function(expr).is_some(),
            Expr::Literal(_) | Expr::Construct(..) => true,
            Expr::Apply(function, arguments, _) => {
                self.known_function(function).is_some_and(|(_, signature)| arguments.len() < signature.arity)
            }
            _ => false,
        }
    }

    pub(super) fn is_erased(&self, constructor: &Con) -> bool {
        self.scheme == Scheme::Direct && *constructor == Constructor::done()
    }

    /// Whether nothing is left to evaluate after [`Coder::compute`].
    fn computes_value(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Var(_) | Expr::Global(_) => self.is_value(expr),
            Expr::Apply(function, _, _) => {
                self.scheme == Scheme::Direct || self.known_function(function).is_some()
            }
            Expr::Primitive(primitive, _, _) => primitive.has_effect() || primitive.result() != Operand::Lazy,
            _ => true,
        }
    }

    /// Pushes the expression, having done whatever would otherwise have to be suspended.
    fn compute(&mut self, expr: &Expr) {
        match expr {
            Expr::Construct(constructor, fields) if self.is_erased(constructor) => self.build(&fields[1]),
            Expr::Apply(function, arguments, _) if self.computes_value(expr) && !self.is_value(expr) => {
                let surplus = self.function_and_arguments(function, arguments);
                if surplus > 0 {
                    self.emit(Instruction::Apply(surplus));
                }
            }
            Expr::Var(_) | Expr::Global(_) | Expr::Literal(_) | Expr::Construct(..) | Expr::Apply(..) => {
                self.build(expr)
            }
            Expr::Primitive(primitive, operands, _) => self.primitive(*primitive, operands),
            _ => {
                let result = Slot(self.assembler.depth());
                let end = self.assembler.label(result.0 + 1);
                self.body(expr, Destination::Slot(result, end));
                self.assembler.place(end);
            }
        }
    }

    /// Pushes the arguments and then the function, or calls it if it is known. Gives the number of
    /// arguments that the top is still to be applied to.
    fn function_and_arguments(&mut self, function: &Expr, arguments: &[Expr]) -> u32 {
        self.build_all(arguments);
        let Some((global, signature)) = self.known_function(function) else {
            self.compute(function);
            return arguments.len() as u32;
        };
        let global = self.tables.global(global);
        self.emit(Instruction::Call(global));
        (arguments.len() - signature.arity) as u32
    }

    /// Gives false, and no code, if the application cannot take over the frame.
    fn tail_call(&mut self, function: &Expr, arguments: &[Expr]) -> bool {
        match self.known_function(function) {
            Some((global, signature)) if arguments.len() == signature.arity => {
                if global == self.name {
                    self.jump(&self.start.clone(), arguments);
                } else if signature.results == self.results {
                    self.build_all(arguments);
                    let global = self.tables.global(global);
                    self.emit(Instruction::TailCall(global));
                } else {
                    return false;
                }
            }
            Some((_, signature)) if arguments.len() < signature.arity => return false,
            _ if self.results > 1 => return false,
            _ => {
                let surplus = self.function_and_arguments(function, arguments);
                self.emit(Instruction::TailApply(surplus));
            }
        }
        true
    }

    fn primitive(&mut self, primitive: Primitive, operands: &[Expr]) {
        for (operand, kind) in operands.iter().zip(primitive.operands()) {
            if *kind == Operand::Lazy { self.build(operand) } else { self.operand(operand) }
        }
        let id = self.tables.primitive(primitive);
        self.emit(Instruction::Prim(id));
        // What `exception.catch` passes on is the result of an action already.
        if self.scheme == Scheme::Textbook && primitive.has_effect() && primitive != Primitive::ExceptionCatch
        {
            let done = self.tables.constructor(&Constructor::done());
            self.emit(Instruction::Pack(ConstructorId::UNIT));
            self.emit(Instruction::Pack(done));
        }
    }
}
