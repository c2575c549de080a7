//! Code for cases.
//!
//! ```text
//! case xs of [] → a; y : ys → b   ⇒   push xs; casejump [] L1, : L2;  L1: a;  L2: split :; b
//! ```

use gmachine_bytecode::{Instruction, Label, Operand};
use gmc_core::{Arm, Case, Expr, Test};

use super::{Coder, Destination, Place};

impl Coder<'_> {
    pub(super) fn case(&mut self, case: &Case, destination: Destination) {
        match (&case.arms[..], &case.default) {
            ([], Some(body)) => {
                self.name_value(case);
                self.body(body, destination);
            }
            ([arm @ Arm { test: Test::Constructor(constructor), .. }, ..], _)
                if self.is_erased(constructor) =>
            {
                self.name_result(case, arm);
                self.body(&arm.body, destination);
            }
            ([arm @ Arm { test: Test::Constructor(_), .. }], None) => {
                self.push_scrutinee(case);
                self.split(arm);
                self.body(&arm.body, destination);
            }
            _ => {
                self.push_scrutinee(case);
                self.branch(case, destination);
            }
        }
    }

    /// Evaluates the scrutinee into the binder's slot. A variable keeps its own.
    fn name_value(&mut self, case: &Case) {
        let place = if let Expr::Var(variable) = case.scrutinee { self.place(variable) } else { None };
        if !place.is_some_and(|place| place.is_value) {
            self.evaluate(&case.scrutinee);
            if let Some(place) = place {
                self.store(place.slot);
            }
        }
        let slot = place.map_or_else(|| self.assembler.top(), |place| place.slot);
        self.places.insert(case.binder, Place { slot, is_value: true });
    }

    /// Runs an action. Its result stands for the whole `Done`, which is passed on as it is.
    fn name_result(&mut self, case: &Case, arm: &Arm) {
        let result = arm.fields[1];
        let depth = self.assembler.depth();
        self.name_value(case);
        let is_value =
            matches!(case.scrutinee, Expr::Primitive(primitive, _, _) if primitive.result() != Operand::Lazy);
        self.places.insert(result, Place { is_value, ..self.places[&case.binder] });
        if !self.used.contains(&result) && !self.used.contains(&case.binder) {
            self.pop_to(depth);
        }
    }

    fn push_scrutinee(&mut self, case: &Case) {
        if self.used.contains(&case.binder) {
            self.name_value(case);
            self.push(case.binder);
        } else {
            self.operand(&case.scrutinee);
        }
    }

    fn split(&mut self, arm: &Arm) {
        if let Test::Constructor(constructor) = &arm.test {
            let constructor = self.tables.constructor(constructor);
            self.emit(Instruction::Split(constructor));
            self.name_top(&arm.fields);
        }
    }

    fn branch(&mut self, case: &Case, destination: Destination) {
        let depth = self.assembler.depth();
        let labels: Vec<Label> = case.arms.iter().map(|_| self.assembler.label(depth)).collect();
        let otherwise = self.assembler.label(depth);
        let (mut constructors, mut numbers) = (Vec::new(), Vec::new());
        for (arm, &label) in case.arms.iter().zip(&labels) {
            match &arm.test {
                Test::Constructor(constructor) => {
                    constructors.push((self.tables.constructor(constructor), label))
                }
                Test::Int(number) => numbers.push((*number, label)),
            }
        }
        self.emit(if numbers.is_empty() {
            Instruction::CaseJump(constructors.into(), case.default.as_ref().map(|_| otherwise))
        } else {
            Instruction::IntJump(numbers.into(), otherwise)
        });
        for (arm, label) in case.arms.iter().zip(labels) {
            self.assembler.place(label);
            if arm.fields.iter().any(|field| self.used.contains(field)) {
                self.split(arm);
            } else {
                self.pop_to(depth - 1);
            }
            self.body(&arm.body, destination);
        }
        self.assembler.place(otherwise);
        match &case.default {
            Some(body) => {
                self.pop_to(depth - 1);
                self.body(body, destination);
            }
            // No value has an arm here, so this faults.
            None => self.emit(Instruction::CaseJump(Box::new([]), None)),
        }
    }
}
