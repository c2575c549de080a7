//! Guesses about a routine's variables and loops, from how its code uses them.
//!
//! G-code has no types, and any variable may hold a thunk. But a parameter that a loop does arithmetic on nearly
//! always holds a number from the second turn on. So each loop gets a version that expects as much, and keeps
//! such parameters raw. Whoever enters it checks what it does not know. A wrong guess therefore costs only speed.

use gmachine_bytecode::{Operand as Kind, Primitive};

use super::fact::Fact;
use crate::translate::graph::{Action, BlockId, Graph, Operand, Step, Variable};

/// Guesses are passed along jumps for at most this many rounds.
const MOST_ROUNDS: usize = 6;

pub(super) struct Forecast {
    variables: Vec<Guess>,
    blocks: Vec<BlockGuess>,
}

#[derive(Clone, Copy)]
pub(super) struct Guess {
    /// What a primitive takes or gives it as.
    pub used_as: Fact,
    /// What it is likely to be. For the parameter of a loop, what the loop's best version requires.
    pub expected: Fact,
    /// Whether it is the parameter of a loop, which looks at it on the way to its next turn.
    pub is_used_in_loop: bool,
    /// Whether it is a parameter that every jump passes the same.
    pub is_invariant: bool,
    /// Whether it is a number like a hash, for which no branch can foresee whether it needs a box.
    pub is_scrambled: bool,
    /// Whether it is a new thunk, or a number of any size.
    is_unbounded: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct BlockGuess {
    pub is_loop: bool,
    /// Of a loop: whether it makes calls, and whether it works on nodes, which may have to be evaluated.
    pub has_calls: bool,
    pub has_nodes: bool,
    /// The loops that it can go round again, each as the bit of its head.
    continues: u64,
}

impl BlockGuess {
    pub fn continues_a_loop(self) -> bool {
        self.continues != 0
    }
}

/// A jump's argument for a parameter.
struct Flow {
    parameter: Variable,
    argument: Operand,
    is_backward: bool,
}

/// Heads that are 64 blocks apart share a bit, which only makes a guess worse.
fn bit(head: BlockId) -> u64 {
    1 << (head.0 % 64)
}

impl Forecast {
    pub fn of(graph: &Graph) -> Forecast {
        let guess = Guess {
            used_as: Fact::Unknown,
            expected: Fact::Unknown,
            is_used_in_loop: false,
            is_invariant: false,
            is_scrambled: false,
            is_unbounded: false,
        };
        let blocks = vec![BlockGuess::default(); graph.blocks.len()];
        let mut forecast = Forecast { variables: vec![guess; graph.variables], blocks };
        let flows = forecast.find_loops(graph);
        forecast.note_uses(graph);
        forecast.pass_on_expectations(&flows, &graph[BlockId(0)].parameters);
        forecast.find_invariants(&flows);
        forecast.find_scrambled(graph, &flows);
        forecast
    }

    pub fn variable(&self, variable: Variable) -> Guess {
        self.variables[variable.index()]
    }

    pub fn block(&self, block: BlockId) -> BlockGuess {
        self.blocks[block.0]
    }

    /// Gives the arguments of all jumps, with those for one parameter together.
    fn find_loops(&mut self, graph: &Graph) -> Vec<Flow> {
        let mut flows = Vec::new();
        for (index, block) in graph.blocks.iter().enumerate().rev() {
            for next in block.successors() {
                let is_backward = next.0 <= index;
                self.blocks[next.0].is_loop |= is_backward;
                self.blocks[index].continues |=
                    if is_backward { bit(next) } else { self.blocks[next.0].continues };
                let arguments = block.steps.last().into_iter().flat_map(|jump| &jump.inputs);
                let pairs = graph[next].parameters.iter().zip(arguments);
                flows.extend(pairs.map(|(&parameter, &argument)| Flow { parameter, argument, is_backward }));
            }
        }
        flows.sort_by_key(|flow| flow.parameter.0);
        flows
    }

    fn note_uses(&mut self, graph: &Graph) {
        let mut heads = vec![None; graph.variables];
        let mut loops = Vec::new();
        for (id, block) in (0..).map(BlockId).zip(&graph.blocks) {
            if self.block(id).is_loop {
                loops.push(id);
                for parameter in &block.parameters {
                    heads[parameter.index()] = Some(id);
                }
            }
            let continues = self.block(id).continues;
            let has = |test: fn(&Action) -> bool| block.steps.iter().any(|step| test(&step.action));
            let has_calls = has(|action| matches!(action, Action::Call(_) | Action::Apply));
            let has_nodes = has(|action| matches!(action, Action::Build { .. } | Action::Unpack));
            for head in loops.iter().filter(|head| continues & bit(**head) != 0) {
                self.blocks[head.0].has_calls |= has_calls;
                self.blocks[head.0].has_nodes |= has_nodes;
            }
            for step in block.steps.iter().filter(|step| !matches!(step.action, Action::Jump(_))) {
                self.note_step(step, |variable| {
                    heads[variable.index()].map(|head| continues & bit(head) != 0)
                });
            }
        }
    }

    /// `is_in_loop` tells, for the parameter of a loop, whether the step is on the way to its next turn.
    fn note_step(&mut self, step: &Step, is_in_loop: impl Fn(Variable) -> Option<bool>) {
        let primitive = match step.action {
            Action::Primitive(primitive, _) | Action::Branch { primitive, .. } => Some(primitive),
            _ => None,
        };
        for (index, input) in step.inputs.iter().enumerate() {
            let Some(variable) = input.variable() else { continue };
            let (guess, is_in_loop) = (&mut self.variables[variable.index()], is_in_loop(variable));
            guess.is_used_in_loop |= is_in_loop == Some(true);
            let demand = primitive.map_or(Fact::Unknown, |primitive| Fact::demanded(primitive, index));
            if demand.has_raw_form() && demand.implies(guess.used_as) {
                guess.used_as = demand;
            }
            if demand.has_raw_form() && is_in_loop != Some(false) {
                guess.expected = guess.used_as;
            }
        }
        for output in step.outputs() {
            let guess = &mut self.variables[output.index()];
            let kind = primitive.map(Primitive::result);
            guess.is_unbounded = kind == Some(Kind::Integer) || matches!(step.action, Action::Build { .. });
            if let Some(fact) = kind.map(Fact::of_kind).filter(|fact| fact.has_raw_form()) {
                (guess.used_as, guess.expected) = (fact, fact);
            }
        }
    }

    /// A parameter is expected to be what its arguments are, unless its loop goes on with something else.
    fn pass_on_expectations(&mut self, flows: &[Flow], entry: &[Variable]) {
        for flow in flows.iter().filter(|flow| flow.is_backward) {
            if flow.argument.variable().is_some_and(|argument| self.variable(argument).is_unbounded) {
                let guess = &mut self.variables[flow.parameter.index()];
                (guess.expected, guess.is_unbounded) = (Fact::Unknown, true);
            }
        }
        repeat(flows, |flow| {
            let Some(argument) = flow.argument.variable().map(|argument| self.variable(argument)) else {
                return false;
            };
            let guess = &mut self.variables[flow.parameter.index()];
            let is_news =
                guess.expected == Fact::Unknown && argument.expected != Fact::Unknown && !guess.is_unbounded;
            if is_news {
                guess.expected = argument.expected;
            }
            is_news
        });
        // What only goes into a loop is likely to be what the loop expects.
        for flow in flows {
            let expected = self.variable(flow.parameter).expected;
            if let Some(argument) = flow.argument.variable().filter(|argument| entry.contains(argument)) {
                let guess = &mut self.variables[argument.index()];
                guess.expected = if guess.expected == Fact::Unknown { expected } else { guess.expected };
            }
        }
    }

    /// A parameter that is only ever given one thing, or itself, is another name for that thing.
    fn find_invariants(&mut self, flows: &[Flow]) {
        let mut origins: Vec<_> =
            (0..self.variables.len() as u32).map(Variable).map(Operand::Variable).collect();
        let groups: Vec<_> = flows.chunk_by(|a, b| a.parameter == b.parameter).collect();
        repeat(&groups, |flows| {
            let parameter = flows[0].parameter;
            let origin = |mut operand: Operand| {
                while let Some(next) =
                    operand.variable().map(|name| origins[name.index()]).filter(|next| *next != operand)
                {
                    operand = next;
                }
                operand
            };
            let mut others = flows
                .iter()
                .map(|flow| origin(flow.argument))
                .filter(|other| *other != Operand::Variable(parameter));
            let only = others.next().filter(|first| others.all(|other| other == *first));
            let Some(only) = only.filter(|_| !self.variable(parameter).is_invariant) else { return false };
            origins[parameter.index()] = only;
            self.variables[parameter.index()].is_invariant = true;
            true
        });
    }

    /// The signs of a hash are a constant of more than 32 bits, and an exclusive or with something that has been
    /// shifted or multiplied. They tell of every number that it is mixed with.
    fn find_scrambled(&mut self, graph: &Graph, flows: &[Flow]) {
        use Primitive::*;
        let mut pairs: Vec<_> =
            flows.iter().filter_map(|flow| Some([flow.parameter, flow.argument.variable()?])).collect();
        let mut is_stirred = vec![false; graph.variables];
        for step in graph.blocks.iter().flat_map(|block| &block.steps) {
            let Action::Primitive(primitive, _) = step.action else { continue };
            let mixed = match primitive {
                IntAdd | IntSub | IntMul | IntXor | IntOr | IntegerToInt => &step.inputs[..],
                IntShiftLeft | IntShiftRight | WordShiftRight => &step.inputs[..1],
                _ => continue,
            };
            let result = Variable(step.outputs.start);
            is_stirred[result.index()] =
                matches!(primitive, IntMul | IntShiftLeft | IntShiftRight | WordShiftRight);
            for input in mixed {
                self.variables[result.index()].is_scrambled |= match *input {
                    Operand::Variable(variable) => primitive == IntXor && is_stirred[variable.index()],
                    _ => false,
                };
                pairs.extend(input.variable().map(|variable| [result, variable]));
            }
        }
        for step in graph.blocks.iter().flat_map(|block| &block.steps) {
            if let Action::Load(constant) = step.action
                && constant.as_two_words().is_some_and(|number| number.unsigned_abs() >> u32::BITS != 0)
            {
                self.variables[step.outputs.start as usize].is_scrambled = true;
            }
        }
        let both_ways: Vec<_> = pairs.iter().chain(pairs.iter().rev()).collect();
        repeat(&both_ways, |pair| {
            let [first, second] = pair.map(|variable| self.variable(variable).is_scrambled);
            for variable in *pair {
                self.variables[variable.index()].is_scrambled = first || second;
            }
            first != second
        });
    }
}

/// Goes over the items until `learn` finds nothing new in any, or the rounds are used up.
fn repeat<T>(items: &[T], mut learn: impl FnMut(&T) -> bool) {
    for _ in 0..MOST_ROUNDS {
        let mut has_learned = false;
        for item in items {
            has_learned |= learn(item);
        }
        if !has_learned {
            return;
        }
    }
}
