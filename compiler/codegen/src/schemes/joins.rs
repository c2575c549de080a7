//! Code for join points, loops, and tail calls of a supercombinator by itself.
//!
//! The parameters of a join point have fixed slots, just above those of the variables in scope. A jump
//! puts its arguments there and drops the rest of the stack.

use std::collections::BTreeSet;

use gmachine_bytecode::{Instruction, Label};
use gmc_core::{Expr, Join, JoinPoint};

use super::{Coder, Destination, Place};
use crate::assembler::Slot;

/// What a jump must do to arrive somewhere.
#[derive(Clone)]
pub(super) struct Entrance {
    pub label: Label,
    pub depth: u32,
    /// For each argument, the slot that it goes to, if it is needed.
    pub slots: Vec<Option<Slot>>,
    /// For a join point, the depth of its join and its index there.
    pub point: Option<(usize, usize)>,
}

impl Coder<'_> {
    pub(super) fn join(&mut self, join: &Join, destination: Destination) {
        let depth = self.reached_points.len();
        self.reached_points.push(BTreeSet::new());
        for (index, point) in join.points.iter().enumerate() {
            self.declare(point, (depth, index));
        }
        self.body(&join.body, destination);
        // The verifier wants each point after the first jump to it.
        while let Some(index) = self.reached_points[depth].pop_first() {
            let point = &join.points[index];
            self.assembler.place(self.joins[&point.label].label);
            self.body(&point.body, destination);
        }
        self.reached_points.pop();
    }

    fn declare(&mut self, point: &JoinPoint, index: (usize, usize)) {
        let mut depth = self.assembler.depth();
        let mut slots = Vec::new();
        for &parameter in &point.parameters {
            let slot = (!parameter.is_world && self.used.contains(&parameter)).then_some(Slot(depth));
            self.places.extend(slot.map(|slot| (parameter, Place { slot, is_value: false })));
            depth += u32::from(slot.is_some());
            slots.push(slot);
        }
        self.joins.insert(
            point.label,
            Entrance { label: self.assembler.label(depth), depth, slots, point: Some(index) },
        );
    }

    pub(super) fn jump(&mut self, entrance: &Entrance, arguments: &[Expr]) {
        let moves =
            entrance.slots.iter().zip(arguments).filter_map(|(slot, argument)| Some(((*slot)?, argument)));
        let is_in_place = |&(slot, argument): &(Slot, &Expr)| match argument {
            Expr::Var(variable) => self.place(*variable).is_some_and(|place| place.slot == slot),
            _ => false,
        };
        let (new, old): (Vec<_>, Vec<_>) =
            moves.filter(|step| !is_in_place(step)).partition(|(slot, _)| slot.0 >= self.assembler.depth());
        // Every argument is built before any slot is overwritten.
        for (_, argument) in new.iter().chain(&old) {
            self.build(argument);
        }
        for (slot, _) in old.iter().rev() {
            self.store(*slot);
        }
        self.pop_to(entrance.depth);
        let is_first = !self.assembler.is_reached(entrance.label);
        self.emit(Instruction::Jump(entrance.label));
        if let Some((depth, index)) = entrance.point
            && is_first
            && self.assembler.is_reached(entrance.label)
        {
            self.reached_points[depth].insert(index);
        }
    }
}
