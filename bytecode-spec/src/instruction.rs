//! The instruction table: each instruction's number, operands, stack effect and meaning, stated once.
//!
//! Slot 0 is the top of the stack. Every slot holds one value, which may be unevaluated. An instruction
//! that needs a value evaluated (`casejump`, `intjump`, `split`, `apply`, a primitive's strict operand)
//! evaluates it itself. Of several arguments or fields, the first is on top.

use serde::{Deserialize, Serialize};

use crate::argument::{Argument, ArgumentSource, AsArgument};
use crate::{ConstantId, ConstructorId, GlobalId, Label, PrimitiveId, Program};

/// An instruction takes `pops` slots and leaves `pushes` in their place. One that reaches down the
/// stack counts as taking the slots down to there and putting them back.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct StackEffect {
    pub pops: u64,
    pub pushes: u64,
}

/// Where control goes after an instruction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Flow {
    /// To the next instruction.
    Next,
    /// To one of its labels.
    Branch,
    /// Out of the supercombinator, whose remaining slots are dropped.
    Exit,
}

/// A row of the table.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Description {
    pub number: u8,
    pub mnemonic: &'static str,
    /// The name and the kind of each operand.
    pub operands: &'static [(&'static str, &'static str)],
    pub meaning: &'static str,
}

macro_rules! instructions {
    (given $program:ident, $results:ident; $(
        $(#[doc = $meaning:literal])+
        $number:literal $mnemonic:literal $variant:ident $(($($operand:ident: $type:ty),+))?
            [$pops:expr => $pushes:expr] $flow:ident;
    )*) => {
        /// One instruction of G-code.
        #[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
        pub enum Instruction {$(
            $(#[doc = $meaning])+
            $variant $(($($type),+))?,
        )*}

        impl Instruction {
            pub const TABLE: &[Description] = &[$(Description {
                number: $number,
                mnemonic: $mnemonic,
                operands: &[$($((stringify!($operand), <$type as AsArgument>::KIND)),+)?],
                meaning: concat!($($meaning),+).trim_ascii(),
            }),*];

            /// Its number in a file.
            pub fn number(&self) -> u8 {
                match self { $(Instruction::$variant { .. } => $number,)* }
            }

            pub fn mnemonic(&self) -> &'static str {
                match self { $(Instruction::$variant { .. } => $mnemonic,)* }
            }

            pub fn flow(&self) -> Flow {
                match self { $(Instruction::$variant { .. } => Flow::$flow,)* }
            }

            /// Its effect in a supercombinator that returns `results` values. Its indices must be in range.
            #[allow(unused_variables, reason = "not every operand bears on the stack")]
            pub fn stack_effect(&self, $program: &Program, $results: u32) -> StackEffect {
                match self {$(
                    Instruction::$variant $(($($operand),+))? => StackEffect { pops: $pops, pushes: $pushes },
                )*}
            }

            pub(crate) fn for_each_argument<'a>(&'a self, mut visit: impl FnMut(Argument<'a>)) {
                match self {$(
                    Instruction::$variant $(($($operand),+))? => { $($(visit($operand.as_argument());)+)? }
                )*}
            }

            /// The instruction with this mnemonic, if there is one, with operands from `source`.
            pub(crate) fn read<S: ArgumentSource>(mnemonic: &str, source: &mut S) -> Result<Option<Self>, S::Error> {
                Ok(match mnemonic {
                    $($mnemonic => Some(Instruction::$variant $(($(<$type>::read(source)?),+))?),)*
                    _ => None,
                })
            }
        }
    };
}

// Serde numbers variants by their order, so a row's number must be its place in the table.
const _: () = {
    let mut place = 0;
    while place < Instruction::TABLE.len() {
        assert!(Instruction::TABLE[place].number as usize == place);
        place += 1;
    }
};

impl Instruction {
    /// Calls `visit` on each label that it may jump to.
    pub fn for_each_label(&self, mut visit: impl FnMut(Label)) {
        self.for_each_argument(|argument| match argument {
            Argument::Label(label) | Argument::Default(Some(label)) => visit(label),
            Argument::ConstructorArms(arms) => arms.iter().for_each(|&(_, label)| visit(label)),
            Argument::IntArms(arms) => arms.iter().for_each(|&(_, label)| visit(label)),
            _ => {}
        });
    }
}

fn count(slots: &u32) -> u64 {
    u64::from(*slots)
}

instructions! {
    given program, results;

    /// Pushes a copy of slot `n`.
    0 "push" Push(n: u32) [count(n) + 1 => count(n) + 2] Next;
    /// Pushes the supercombinator `g`: a function, or a CAF that may be unevaluated.
    1 "pushglobal" PushGlobal(g: GlobalId) [0 => 1] Next;
    /// Pushes the number `i`, which serves as an `Int`, a `Char` and an `Integer`.
    2 "pushint" PushInt(i: i64) [0 => 1] Next;
    /// Pushes the constant `k`.
    3 "pushconst" PushConst(k: ConstantId) [0 => 1] Next;
    /// Replaces a function, on top, and an argument by a node for their application.
    4 "mkap" MkAp [2 => 1] Next;
    /// Pops a value, and makes the hole or root in slot `n` an indirection to it.
    5 "update" Update(n: u32) [count(n) + 2 => count(n) + 1] Next;
    /// Drops `n` slots.
    6 "pop" Pop(n: u32) [count(n) => 0] Next;
    /// Goes on to reduce the graph on top, whose value is the result.
    7 "unwind" Unwind [1 => 0] Exit;
    /// Reduces the graph on top to weak head normal form.
    8 "eval" Eval [1 => 1] Next;
    /// Drops the `n` slots under the top.
    9 "slide" Slide(n: u32) [count(n) + 1 => 1] Next;
    /// Pushes `n` holes, for `update` to fill.
    10 "alloc" Alloc(n: u32) [0 => count(n)] Next;
    /// Replaces the fields of the constructor `c` by a node that holds them.
    11 "pack" Pack(c: ConstructorId) [count(&program[*c].arity) => 1] Next;
    /// Replaces a value built by `c` by its fields. Any other value is a fault.
    12 "split" Split(c: ConstructorId) [1 => count(&program[*c].arity)] Next;
    /// Evaluates the top in place, and jumps to the arm of its constructor. Any other value takes the
    /// default, and without one is a fault.
    13 "casejump" CaseJump(arms: Box<[(ConstructorId, Label)]>, default: Option<Label>) [1 => 1] Branch;
    /// Evaluates the top in place, and jumps to the arm of its number. Any other value takes the default.
    14 "intjump" IntJump(arms: Box<[(i64, Label)]>, default: Label) [1 => 1] Branch;
    /// Jumps to `to`.
    15 "jump" Jump(to: Label) [0 => 0] Branch;
    /// Pops a value, and puts it in slot `n`.
    16 "store" Store(n: u32) [count(n) + 2 => count(n) + 1] Next;
    /// Calls `g`, which has parameters, replacing its arguments by its results.
    17 "call" Call(g: GlobalId) [count(&program[*g].arity) => count(&program[*g].results)] Next;
    /// Goes on with `g`, which has parameters and as many results as this supercombinator.
    18 "tailcall" TailCall(g: GlobalId) [count(&program[*g].arity) => 0] Exit;
    /// Replaces a function, on top, and `n` arguments by the result of applying it to them.
    19 "apply" Apply(n: u32) [count(n) + 1 => 1] Next;
    /// Goes on with the function on top applied to `n` arguments.
    20 "tailapply" TailApply(n: u32) [count(n) + 1 => 0] Exit;
    /// Returns the results on top as they are. Whatever evaluates a graph expects a value, so only an
    /// action, or a function of several results, returns what may be unevaluated.
    21 "return" Return [count(&results) => 0] Exit;
    /// Replaces the arguments of `g` by one node for the suspended call.
    22 "mkthunk" MkThunk(g: GlobalId) [count(&program[*g].arity) => 1] Next;
    /// Replaces the first `n` arguments of `g`, at least one and not all, by its partial application.
    23 "mkpap" MkPap(g: GlobalId, n: u32) [count(n) => 1] Next;
    /// Replaces a value by the suspended selection of field `n` of the constructor `c`, which the
    /// collector may carry out early.
    24 "mkselect" MkSelect(c: ConstructorId, n: u32) [1 => 1] Next;
    /// Replaces the operands of the primitive `p` by its result. The last operand is on top.
    25 "prim" Prim(p: PrimitiveId) [program[*p].arity() as u64 => 1] Next;
}
