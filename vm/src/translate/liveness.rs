//! Which variables are live where, and a hint of the best slot for each.
//!
//! A dead slot is no root, so this decides what a frame keeps alive during a call.

use super::budget::Budget;
use super::graph::{Action, Graph, Operand, Step, Stop, Variable};
use crate::heap::Exhausted;

pub(crate) struct Liveness {
    /// For each block, what is live at its start besides its parameters.
    pub live_in: Vec<Vec<Variable>>,
    /// For each step of each block, the inputs that nothing uses after it.
    pub dying: Vec<Vec<Vec<Variable>>>,
    pub is_used: Vec<bool>,
    pub hints: Vec<Hint>,
    /// What is live during each call that a hint refers to.
    pub across: Vec<Vec<Variable>>,
}

/// A place that saves a variable a move.
#[derive(Clone, Copy)]
pub(crate) enum Hint {
    None,
    Slot(u32),
    /// The slot of this parameter.
    Parameter(Variable),
    /// This slot of the frame of a call.
    Argument {
        call: usize,
        index: u32,
    },
}

/// Walks the blocks backwards, once. No fixed point is needed, since a jump to an earlier block passes all
/// that the loop needs as arguments. So the first use that the walk meets is a variable's last, where it dies,
/// and that use gives its hint. It also marks as unused the arguments of jumps whose parameters are.
pub(crate) fn analyze(graph: &mut Graph, budget: &mut Budget) -> Result<Liveness, Exhausted> {
    let is_used = find_used(graph);
    let parameters: Vec<_> = graph.blocks.iter().map(|block| block.parameters.clone()).collect();
    let mut liveness = Liveness {
        live_in: vec![Vec::new(); graph.blocks.len()],
        dying: vec![Vec::new(); graph.blocks.len()],
        hints: vec![Hint::None; graph.variables],
        is_used,
        across: Vec::new(),
    };
    let mut live = VariableSet::new(graph.variables);
    for (index, block) in graph.blocks.iter_mut().enumerate().rev() {
        for successor in block.successors() {
            budget.spend(size_of_val(&liveness.live_in[successor.0][..]))?;
            for variable in &liveness.live_in[successor.0] {
                live.insert(*variable);
            }
        }
        for step in block.steps.iter_mut().rev() {
            if let Action::Jump(target) = step.action {
                let arguments = step.inputs.iter_mut().zip(&parameters[target.0]);
                let unused = arguments.filter(|(_, parameter)| !liveness.is_used[parameter.index()]);
                for (argument, _) in unused {
                    *argument = Operand::Unused;
                }
            }
            for output in step.outputs() {
                live.remove(output);
            }
            if step.action.stop() == Stop::During {
                budget.spend(size_of_val(&live.members[..]))?;
                liveness.note_call(&live.members);
            }
            let mut dying = Vec::new();
            for (place, input) in step.inputs.iter().enumerate() {
                if let Some(variable) = input.variable().filter(|variable| live.insert(*variable)) {
                    dying.push(variable);
                    if let Some(hint) = liveness.hint(step, place, &parameters) {
                        liveness.hints[variable.index()] = hint;
                    }
                }
            }
            liveness.dying[index].push(dying);
        }
        liveness.dying[index].reverse();
        for parameter in &block.parameters {
            live.remove(*parameter);
        }
        liveness.live_in[index] = live.take();
    }
    Ok(liveness)
}

/// A variable is used if a step takes it, or a jump passes it to a parameter that is used.
fn find_used(graph: &Graph) -> Vec<bool> {
    let mut arguments = vec![Vec::new(); graph.variables];
    let mut work = Vec::new();
    for step in graph.blocks.iter().flat_map(|block| &block.steps) {
        if let Action::Jump(target) = step.action {
            for (parameter, argument) in graph[target].parameters.iter().zip(&step.inputs) {
                arguments[parameter.index()].extend(argument.variable());
            }
        } else {
            work.extend(step.inputs.iter().filter_map(|input| input.variable()));
        }
    }
    let mut is_used = vec![false; graph.variables];
    while let Some(variable) = work.pop() {
        is_used[variable.index()] = true;
        work.append(&mut arguments[variable.index()]);
    }
    is_used
}

impl Liveness {
    /// A variable that waited in a later call's frame would make this call's frame larger.
    fn note_call(&mut self, across: &[Variable]) {
        for variable in across {
            if let hint @ Hint::Argument { .. } = &mut self.hints[variable.index()] {
                *hint = Hint::None;
            }
        }
        self.across.push(across.to_vec());
    }

    fn hint(&self, step: &Step, place: usize, parameters: &[Vec<Variable>]) -> Option<Hint> {
        let is_last = place + 1 == step.inputs.len();
        let index = place as u32;
        match step.action {
            Action::Jump(target) => Some(Hint::Parameter(parameters[target.0][place])),
            Action::TailCall(_) => Some(Hint::Slot(index)),
            Action::TailApply | Action::Return if !is_last => Some(Hint::Slot(index)),
            Action::Apply if is_last => None,
            Action::Call(_) | Action::Apply => Some(Hint::Argument { call: self.across.len() - 1, index }),
            _ => None,
        }
    }
}

/// A set that is quick to change and to list.
struct VariableSet {
    members: Vec<Variable>,
    places: Vec<Option<u32>>,
}

impl VariableSet {
    fn new(variables: usize) -> VariableSet {
        VariableSet { members: Vec::new(), places: vec![None; variables] }
    }

    /// Says whether it is new.
    fn insert(&mut self, variable: Variable) -> bool {
        let is_new = self.places[variable.index()].is_none();
        if is_new {
            self.places[variable.index()] = Some(self.members.len() as u32);
            self.members.push(variable);
        }
        is_new
    }

    fn remove(&mut self, variable: Variable) {
        let Some(place) = self.places[variable.index()].take() else { return };
        self.members.swap_remove(place as usize);
        if let Some(moved) = self.members.get(place as usize) {
            self.places[moved.index()] = Some(place);
        }
    }

    fn take(&mut self) -> Vec<Variable> {
        for variable in &self.members {
            self.places[variable.index()] = None;
        }
        std::mem::take(&mut self.members)
    }
}
