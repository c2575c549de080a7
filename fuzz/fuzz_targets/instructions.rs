//! Code that passes the verifier runs safely, however little sense it makes.
//!
//! Few mutations of a file pass the verifier. Here the input only makes choices, and the stack is
//! padded to suit each instruction, so nearly every input reaches the translator and the interpreter.
#![no_main]

use gmachine_bytecode::{
    Constant, ConstantId, Constructor, ConstructorId, Flow, GlobalId, Instruction, Label, Primitive,
    PrimitiveId, Program, Supercombinator, verify,
};

const SUPERCOMBINATORS: u32 = 8;
const EDGES: [i64; 12] = [0, 1, -1, 2, 7, 64, 255, 0xd800, 1 << 20, (1 << 62) - 1, i64::MAX, i64::MIN];

libfuzzer_sys::fuzz_target!(|choices: &[u8]| {
    let mut choices = Choices(choices.iter());
    let mut program = tables(&mut choices);
    for index in 0..SUPERCOMBINATORS {
        let own = &program[GlobalId(index)];
        let (depth, results) = (own.entry_depth(), own.results);
        let mut writer =
            Writer { program: &program, choices: &mut choices, results, depth, code: Vec::new() };
        writer.block();
        let code = writer.code.into_iter().map(|(instruction, _)| instruction).collect();
        program.supercombinators[index as usize].code = code;
    }
    if let Ok(program) = verify(program) {
        gmachine_fuzz_targets::run(&program.into());
    }
});

struct Choices<'a>(std::slice::Iter<'a, u8>);

impl Choices<'_> {
    /// 0 once the input has run out.
    fn below(&mut self, limit: usize) -> u32 {
        self.0.next().map_or(0, |&byte| usize::from(byte) % limit.max(1)) as u32
    }
}

/// The entry and one more CAF, functions of one result, and last a function of two.
fn tables(choices: &mut Choices) -> Program {
    let supercombinator = |index| {
        let arity = if index < 2 { 0 } else { 1 + choices.below(5) };
        let results = if index + 1 == SUPERCOMBINATORS { 2 } else { 1 };
        let rooted = results == 1 && choices.below(4) == 1;
        Supercombinator { name: format!("g{index}"), arity, results, rooted, code: Vec::new() }
    };
    let supercombinators = (0..SUPERCOMBINATORS).map(supercombinator).collect();
    let constructors = [1, 2, 3, 9].map(|arity| Constructor { name: format!("C{arity}"), tag: arity, arity });
    Program {
        constructors: Constructor::reserved().into_iter().chain(constructors).collect(),
        constants: vec![
            Constant::Bytes("some text, λ".into()),
            Constant::Integer { negative: true, magnitude: vec![0xff; 20] },
            Constant::Double(1.5f64.to_bits()),
            Constant::Double(1e-300f64.to_bits()),
            Constant::Double(f64::NAN.to_bits()),
        ],
        primitives: Primitive::ALL.to_vec(),
        supercombinators,
        fault_handler: (choices.below(2) == 1).then_some(GlobalId(2)),
        ..Program::default()
    }
}

struct Writer<'a, 'b> {
    program: &'a Program,
    choices: &'a mut Choices<'b>,
    results: u32,
    depth: u32,
    /// Each instruction with the depth of the stack before it.
    code: Vec<(Instruction, u32)>,
}

impl Writer<'_, '_> {
    /// Writes instructions up to one that does not go on to the next.
    fn block(&mut self) {
        loop {
            let instruction = self.instruction();
            let flow = instruction.flow();
            self.emit(instruction);
            if flow != Flow::Next {
                return self.branches();
            }
        }
    }

    /// Writes a block for each label of the last instruction, if it is a switch.
    fn branches(&mut self) {
        let (at, depth) = (self.code.len() - 1, self.depth);
        let mut switch = self.code[at].0.clone();
        let labels: Vec<&mut Label> = match &mut switch {
            Instruction::CaseJump(arms, default) => {
                arms.iter_mut().map(|arm| &mut arm.1).chain(default).collect()
            }
            Instruction::IntJump(arms, default) => {
                arms.iter_mut().map(|arm| &mut arm.1).chain([default]).collect()
            }
            _ => return,
        };
        for label in labels {
            (*label, self.depth) = (Label(self.code.len() as u32), depth);
            self.block();
        }
        self.code[at].0 = switch;
    }

    fn instruction(&mut self) -> Instruction {
        use Instruction::*;
        let (program, later) = (self.program, Label(0));
        match self.choices.below(34) {
            1 if self.results == 1 => Unwind,
            2 if self.results == 1 => TailApply(1 + self.choices.below(4)),
            3 => TailCall(if self.results == 1 { self.function() } else { GlobalId(SUPERCOMBINATORS - 1) }),
            4 => self.jump_back(),
            5 => CaseJump([(self.constructor(), later)].into(), (self.choices.below(4) > 0).then_some(later)),
            6 => CaseJump([(ConstructorId::FALSE, later), (ConstructorId::TRUE, later)].into(), None),
            7 => IntJump([(self.number(), later)].into(), later),
            8 => PushGlobal(GlobalId(self.choices.below(SUPERCOMBINATORS as usize - 1))),
            9 | 10 => PushInt(self.number()),
            11 => PushConst(ConstantId(self.choices.below(program.constants.len()))),
            12 => MkAp,
            13 => Update(self.offset()),
            14 => Pop(self.choices.below(3)),
            15 => Eval,
            16 => Slide(self.offset()),
            17 => Alloc(self.choices.below(3)),
            18 => Pack(self.constructor()),
            19 => Split(self.constructor()),
            20 => Store(self.offset()),
            21 => Call(GlobalId(2 + self.choices.below(SUPERCOMBINATORS as usize - 2))),
            22 => Apply(1 + self.choices.below(6)),
            23 => MkThunk(self.function()),
            24 => match self.function() {
                function if program[function].arity == 1 => PushGlobal(function),
                function => MkPap(function, 1 + self.choices.below(program[function].arity as usize - 1)),
            },
            25 => MkSelect(ConstructorId::CONS, self.choices.below(2)),
            26..30 => Prim(PrimitiveId(self.choices.below(program.primitives.len()))),
            30.. => Push(self.offset()),
            _ => Return,
        }
    }

    /// Fits the stack to an earlier instruction, which makes a loop or a join.
    fn jump_back(&mut self) -> Instruction {
        let target = self.choices.below(self.code.len());
        let Some(&(_, depth)) = self.code.get(target as usize) else { return Instruction::Return };
        self.pad(depth);
        self.emit(Instruction::Pop(self.depth - depth));
        Instruction::Jump(Label(target))
    }

    fn emit(&mut self, instruction: Instruction) {
        let effect = instruction.stack_effect(self.program, self.results);
        self.pad(effect.pops as u32);
        self.code.push((instruction, self.depth));
        self.depth = self.depth - effect.pops as u32 + effect.pushes as u32;
    }

    fn pad(&mut self, depth: u32) {
        (self.depth..depth).for_each(|_| self.emit(Instruction::PushInt(1)));
    }

    fn function(&mut self) -> GlobalId {
        GlobalId(2 + self.choices.below(SUPERCOMBINATORS as usize - 3))
    }

    fn constructor(&mut self) -> ConstructorId {
        ConstructorId(self.choices.below(self.program.constructors.len()))
    }

    fn number(&mut self) -> i64 {
        EDGES[self.choices.below(EDGES.len()) as usize]
    }

    fn offset(&mut self) -> u32 {
        self.choices.below(self.depth as usize)
    }
}
