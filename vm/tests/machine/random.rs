//! Random programs that pass the verifier and make no sense.
//!
//! Each must end in the same way, after as many instructions, whether it is fused, machine code, observed one instruction
//! at a time, run under collector stress, or interrupted wherever it can be. Faults are caught, so that a program goes on after them.

use std::ops::ControlFlow;

use gmachine_bytecode::{
    Constant, ConstantId, Constructor, ConstructorId, Flow, GlobalId, Instruction, Label, Primitive,
    PrimitiveId, Program, Supercombinator, verify,
};
use gmachine_vm::observe::{Detail, Observer, View};
use gmachine_vm::{Bytecode, Limits, Machine, Native, RunError};

const FUNCTIONS: u32 = 10;
/// After the random functions come `main`, and the function that faults and exceptions are given to.
const MAIN: GlobalId = GlobalId(FUNCTIONS);
const FIRST: GlobalId = GlobalId(FUNCTIONS + 1);

#[test]
fn all_ways_of_running_agree() {
    let seeds = std::env::var("GMACHINE_RANDOM_PROGRAMS").map_or(400, |count| count.parse().unwrap());
    let mut finished = 0;
    for seed in 0..seeds {
        let bytecode = Bytecode::from(verify(Generator::new(seed).program()).unwrap());
        let machine = || {
            let limits = Limits { fuel: Some(20_000), max_heap: Some(8 << 20), max_stack: Some(1 << 20) };
            Machine::new(&bytecode, limits).unwrap()
        };
        let (mut fused, mut stressed, mut observed) = (machine(), machine(), machine());
        let mut steps = Steps(0);
        let ending = fused.set_native(Native::Never).run();
        _ = crate::native::assert_tiers_agree(&bytecode, 20_000, &format!("seed {seed}"));
        let others = [stressed.stress_collector().run(), observed.run_observed(&mut steps, Detail::Stacks)];
        if !matches!(ending, Ok(_) | Err(RunError::Failed(_))) {
            continue;
        }
        finished += 1;
        let native = if seed % 2 == 0 { Native::Never } else { Native::Always };
        let (mut interrupted, last, _) = crate::interrupts::run_interrupted(&bytecode, native);
        let last = match last {
            Err(RunError::Exited(status)) => Ok(status),
            other => other.map(|()| 0),
        };
        assert_eq!(last, ending, "seed {seed}");
        assert_eq!(others, [ending.clone(), ending], "seed {seed}");
        let counts = [&fused, &stressed, &observed].map(|machine| machine.statistics().instructions);
        assert_eq!(counts, [steps.0; 3], "seed {seed}");
        let output = fused.take_output();
        assert_eq!(
            [observed.take_output(), interrupted.take_output()],
            [output.clone(), output],
            "seed {seed}"
        );
    }
    assert!(finished > seeds / 4, "only {finished} programs finished");
}

/// Counts instructions, and looks at everything on the stack.
struct Steps(u64);

impl Observer for Steps {
    fn step(&mut self, view: &View<'_>) -> ControlFlow<()> {
        self.0 += 1;
        view.stack().into_iter().for_each(|item| _ = (view.node(item), view.identity(item)));
        ControlFlow::Continue(())
    }
}

struct Generator {
    state: u64,
    program: Program,
    code: Vec<Instruction>,
}

impl Generator {
    fn new(seed: u64) -> Generator {
        let mut constructors = Constructor::reserved();
        constructors.extend([1, 3, 8].map(|arity| Constructor {
            name: format!("C{arity}"),
            tag: arity,
            arity,
        }));
        let is_repeatable = |primitive: &Primitive| !primitive.name().starts_with("system.");
        let program = Program {
            constructors,
            constants: vec![
                Constant::Double(1.5f64.to_bits()),
                Constant::Double(1e-40f64.to_bits()),
                Constant::Bytes("aλb".repeat(30).into_bytes()),
                Constant::Integer { negative: true, magnitude: vec![7; 20] },
            ],
            primitives: Primitive::ALL.iter().copied().filter(is_repeatable).collect(),
            entry: MAIN,
            fault_handler: Some(FIRST),
            ..Program::default()
        };
        Generator { state: seed, program, code: Vec::new() }
    }

    /// SplitMix64.
    fn below(&mut self, bound: u32) -> u32 {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        ((mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB) >> 33) as u32 % bound
    }

    fn program(mut self) -> Program {
        use Instruction::{Pop, Prim, PushGlobal, Return};
        let global = |arity, results, rooted, code| Supercombinator {
            name: "f".to_owned(),
            arity,
            results,
            rooted,
            code,
        };
        for _ in 0..FUNCTIONS {
            let arity = [0, 1, 1, 1, 2, 3, 7][self.below(7) as usize];
            let results = if arity > 1 && self.below(3) == 0 { 3 } else { 1 };
            let rooted = results == 1 && self.below(5) == 0;
            self.program.supercombinators.push(global(arity, results, rooted, Vec::new()));
        }
        for index in 0..FUNCTIONS as usize {
            let (depth, results) = {
                let function = &self.program.supercombinators[index];
                (function.entry_depth(), function.results)
            };
            self.block(depth, results, &mut Vec::new(), 3);
            self.program.supercombinators[index].code = std::mem::take(&mut self.code);
        }
        let catch = self.primitive(Primitive::ExceptionCatch);
        let callable = (0..FUNCTIONS).map(GlobalId).filter(|id| self.program[*id].results == 1);
        let main = callable.flat_map(|id| [PushGlobal(id), PushGlobal(FIRST), Prim(catch), Pop(1)]);
        let main = main.chain([PushGlobal(FIRST), Return]).collect();
        self.program.supercombinators.extend([global(0, 1, false, main), global(2, 1, false, vec![Return])]);
        self.program
    }

    fn primitive(&self, primitive: Primitive) -> PrimitiveId {
        PrimitiveId(self.program.primitives.iter().position(|other| *other == primitive).unwrap() as u32)
    }

    /// Code that starts at `depth` and does not fall off its end. `labels` are the places before, with their depths.
    fn block(&mut self, mut depth: u32, results: u32, labels: &mut Vec<(Label, u32)>, nesting: u32) {
        use Instruction::*;
        for _ in 0..self.below(12) {
            labels.push((Label(self.code.len() as u32), depth));
            self.instruction(&mut depth, results, Flow::Next);
        }
        match self.below(8) {
            0..4 if nesting > 0 => {
                let comparison = [Primitive::IntLt, Primitive::ValueAreEvaluated][self.below(2) as usize];
                let kind = self.below(3);
                self.push(
                    if kind == 0 { Prim(self.primitive(comparison)) } else { Push(0) },
                    &mut depth,
                    results,
                );
                let branch = self.code.len();
                self.code.push(Return);
                let [first, second] = [0, 1].map(|_| {
                    let label = Label(self.code.len() as u32);
                    self.block(depth, results, labels, nesting - 1);
                    label
                });
                let constructor = if kind == 0 { ConstructorId::TRUE } else { ConstructorId(self.below(9)) };
                self.code[branch] = match kind {
                    2 => IntJump([(self.below(3).into(), first)].into(), second),
                    _ => CaseJump([(constructor, first)].into(), Some(second)),
                };
            }
            4 if !labels.is_empty() => {
                let (label, wanted) = labels[self.below(labels.len() as u32) as usize];
                self.code.push(if depth >= wanted { Pop(depth - wanted) } else { Alloc(wanted - depth) });
                self.code.push(Jump(label));
            }
            _ => self.instruction(&mut depth, results, Flow::Exit),
        }
    }

    fn instruction(&mut self, depth: &mut u32, results: u32, flow: Flow) {
        use Instruction::*;
        loop {
            let (global, constructor) = (GlobalId(self.below(FUNCTIONS)), ConstructorId(self.below(9)));
            let Supercombinator { arity, results: given, .. } = self.program[global];
            let (slot, fields) = (self.below(*depth + 1), self.program[constructor].arity);
            let instruction = match self.below(27) {
                0..3 => Push(slot),
                3 if given == 1 => PushGlobal(global),
                4 => PushInt([0, 1, 2, 5000, i64::MAX][self.below(5) as usize]),
                5 => PushConst(ConstantId(self.below(4))),
                6 => MkAp,
                7 => {
                    self.push(Alloc(1), depth, results);
                    self.push(Push(slot), depth, results);
                    Update(0)
                }
                8 => Pop(1),
                9 => Eval,
                10 => Slide(slot.min(2)),
                11 => Pack(constructor),
                12 => {
                    self.push(Pack(constructor), depth, results);
                    Split(constructor)
                }
                13 => Store(slot),
                14 if arity > 0 => Call(global),
                15 => Apply(1 + self.below(3)),
                16 | 17 if arity > 0 && given == 1 => MkThunk(global),
                18 if arity > 1 && given == 1 => MkPap(global, 1 + self.below(arity - 1)),
                19 if fields > 0 => MkSelect(constructor, self.below(fields)),
                20 => Prim(PrimitiveId(self.below(self.program.primitives.len() as u32))),
                21 => {
                    use Primitive::{
                        ArrayNew, DoubleMul, ExceptionCatch, IntAdd, IntegerMul, RefNew, StringUnpack,
                    };
                    let likely =
                        [IntAdd, IntegerMul, DoubleMul, ExceptionCatch, RefNew, ArrayNew, StringUnpack]
                            [self.below(7) as usize];
                    Prim(self.primitive(likely))
                }
                22 | 23 => Return,
                24 if results == 1 => Unwind,
                25 if results == 1 => TailApply(1 + self.below(3)),
                26 if arity > 0 && given == results => TailCall(global),
                _ => continue,
            };
            if instruction.flow() == flow {
                return self.push(instruction, depth, results);
            }
        }
    }

    /// Adds an instruction, after as many numbers as it needs.
    fn push(&mut self, instruction: Instruction, depth: &mut u32, results: u32) {
        let effect = instruction.stack_effect(&self.program, results);
        while u64::from(*depth) < effect.pops {
            self.code.push(Instruction::PushInt(i64::from(*depth)));
            *depth += 1;
        }
        *depth = *depth - effect.pops as u32 + effect.pushes as u32;
        self.code.push(instruction);
    }
}
