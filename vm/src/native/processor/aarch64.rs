//! The back end for AArch64. It keeps `x16` and `x17` for operands that fit in no instruction.
#![allow(clippy::useless_conversion, reason = "`dynasm!` converts every register's number")]

use dynasmrt::aarch64::{Aarch64Relocation, encode_logical_immediate_64bit};
use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi, VecAssembler, dynasm};

use crate::native::instruction::*;

pub(in crate::native) type Assembler = VecAssembler<Aarch64Relocation>;

pub(in crate::native) const TEMP: Register = Register(1);
pub(in crate::native) const SPARE: Register = Register(0);
pub(in crate::native) const FRAME: Register = Register(19);
pub(in crate::native) const FREE: Register = Register(20);
pub(in crate::native) const STATE: Register = Register(21);
pub(in crate::native) const FUEL: Register = Register(22);
pub(in crate::native) const FLOAT_TEMP: Register = Register(Register::FIRST_FLOAT + 31);
/// The general registers that hold variables.
pub(in crate::native) const GENERAL: &[u8] = &[23, 24, 25, 26, 27, 28, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
/// Those among them that a helper may overwrite.
pub(in crate::native) const VOLATILE: &[u8] = &[2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
pub(in crate::native) const FLOATS: std::ops::Range<u8> = Register::FIRST_FLOAT + 16..FLOAT_TEMP.0;

/// Whether a conditional jump can reach any of the pages.
pub(in crate::native) const BRANCHES_REACH_FAR: bool = false;

const OPERAND: u8 = 16;
const ADDRESS: u8 = 17;
const ZERO: u8 = 31;

pub(in crate::native) fn is_supported() -> bool {
    true
}

macro_rules! asm {
    ($out:ident; $($code:tt)*) => { dynasm!($out; .arch aarch64; $($code)*) };
}

/// A load or a store, by the names of its forms with a scaled and with a signed offset.
macro_rules! access {
    ($out:ident; $scaled:ident $signed:ident $kind:ident($register:expr), $memory:ident << $shift:tt) => {{
        let register: u8 = $register;
        let (base, offset) = address($out, $memory, $shift);
        match offset {
            -256..256 => asm!($out; $signed $kind(register), [XSP(base), #offset]),
            _ => asm!($out; $scaled $kind(register), [XSP(base), #offset as u32]),
        }
    }};
}

pub(in crate::native) fn encode(out: &mut Assembler, labels: &[DynamicLabel], instruction: Instruction) {
    let label = |label: Label| labels[label.0 as usize];
    match instruction {
        Instruction::Label(here) => asm!(out; =>label(here)),
        Instruction::Align => {
            while out.offset().0 % 16 != 0 {
                asm!(out; nop);
            }
        }
        Instruction::Move(to, from) => copy(out, to, from),
        Instruction::Constant(to, bits) => constant(out, to.0, bits),
        Instruction::Address(to, of) => asm!(out; adr X(to.0), =>label(of)),
        Instruction::Load(width, to, memory) => load(out, width, to, memory),
        Instruction::Store(width, memory, source) => store(out, width, memory, source),
        Instruction::Binary(operation, to, left, right) => binary(out, operation, to.0, left.0, right),
        Instruction::Checked(operation, to, left, right, overflow) => {
            checked(out, operation, to.0, left.0, right, label(overflow));
        }
        Instruction::Deduct(Register(from), cost, short) => {
            let cost = in_register(out, cost.into());
            asm!(out; subs X(from), X(from), X(cost); b.lt =>label(short));
        }
        Instruction::Unary(operation, to, from) => unary(out, operation, to.number(), from.number()),
        Instruction::Float(operation, to, left, right) => {
            let (to, left, right) = (to.number(), left.number(), right.number());
            match operation {
                FloatBinary::Add => asm!(out; fadd D(to), D(left), D(right)),
                FloatBinary::Subtract => asm!(out; fsub D(to), D(left), D(right)),
                FloatBinary::Multiply => asm!(out; fmul D(to), D(left), D(right)),
                FloatBinary::Divide => asm!(out; fdiv D(to), D(left), D(right)),
            }
        }
        Instruction::MultiplyHigh { is_signed: true, factor } => asm!(out; smulh x0, x1, X(factor.0)),
        Instruction::MultiplyHigh { is_signed: false, factor } => asm!(out; umulh x0, x1, X(factor.0)),
        Instruction::Divide { is_signed, dividend: Register(dividend), divisor: Register(divisor) } => {
            match is_signed {
                true => asm!(out; sdiv x16, X(dividend), X(divisor)),
                false => asm!(out; udiv x16, X(dividend), X(divisor)),
            }
            asm!(out; msub x0, x16, X(divisor), X(dividend); mov x1, x16);
        }
        Instruction::MoveIf(test, to, from) => move_if(out, test, to.0, from.0),
        Instruction::MoveTwice(Register(to), Register(from)) => {
            asm!(out; adds x0, X(from), X(from); csel X(to), x0, X(to), vc);
        }
        Instruction::Jump(target) => asm!(out; b =>label(target)),
        Instruction::JumpIf(test, target) => jump_if(out, test, label(target)),
        Instruction::JumpTo(target) => asm!(out; br X(target.0)),
        Instruction::JumpThrough(memory) => {
            load(out, Width::W64, Register(OPERAND), memory);
            asm!(out; br x16);
        }
        Instruction::Call(stub) => asm!(out; bl =>label(stub)),
        Instruction::Return => asm!(out; ret),
        Instruction::CallHelper => asm!(out
            ; str x30, [sp, #-16]!
            ; mov x16, x0; mov x0, x21; blr x16; mov x1, x0
            ; ldr x30, [sp], #16
        ),
        Instruction::Prologue => asm!(out
            ; stp x29, x30, [sp, #-96]!; mov x29, sp
            ; stp x19, x20, [sp, #16]; stp x21, x22, [sp, #32]; stp x23, x24, [sp, #48]
            ; stp x25, x26, [sp, #64]; stp x27, x28, [sp, #80]
            ; mov x21, x0
        ),
        Instruction::Epilogue => asm!(out
            ; mov x0, x1
            ; ldp x19, x20, [sp, #16]; ldp x21, x22, [sp, #32]; ldp x23, x24, [sp, #48]
            ; ldp x25, x26, [sp, #64]; ldp x27, x28, [sp, #80]
            ; ldp x29, x30, [sp], #96; ret
        ),
    }
}

fn copy(out: &mut Assembler, to: Register, from: Register) {
    let (target, source) = (to.number(), from.number());
    match (to.is_float(), from.is_float()) {
        _ if to == from => {}
        (false, false) => asm!(out; mov X(target), X(source)),
        (true, true) => asm!(out; fmov D(target), D(source)),
        (true, false) => asm!(out; fmov D(target), X(source)),
        (false, true) => asm!(out; fmov X(target), D(source)),
    }
}

/// Sets the lowest quarter and fills the rest with the sign, and then sets the quarters that differ from that.
fn constant(out: &mut Assembler, to: u8, bits: u64) {
    let quarter = |shift: u32| (bits >> shift) as u32 & 0xFFFF;
    let filler = if (bits as i64) < 0 { 0xFFFF } else { 0 };
    match filler {
        0 => asm!(out; movz X(to), #quarter(0)),
        _ => asm!(out; movn X(to), #quarter(0) ^ 0xFFFF),
    }
    for shift in [16, 32, 48].into_iter().filter(|shift| quarter(*shift) != filler) {
        asm!(out; movk X(to), #quarter(shift), lsl #shift);
    }
}

/// A base and an offset that one instruction can take, for elements of `1 << shift` bytes.
fn address(out: &mut Assembler, memory: Memory, shift: u32) -> (u8, i32) {
    let Memory { base: Register(mut base), offset, index } = memory;
    if let Some(index) = index {
        asm!(out; add x17, X(base), X(index.0), lsl #shift);
        base = ADDRESS;
    }
    let is_scaled = offset % (1 << shift) == 0 && (0..4096).contains(&(offset >> shift));
    if is_scaled || (-256..256).contains(&offset) {
        return (base, offset);
    }
    debug_assert!(index.is_none(), "the offset of an element is small");
    constant(out, ADDRESS, offset as u64);
    asm!(out; add x17, x17, X(base));
    (ADDRESS, 0)
}

fn load(out: &mut Assembler, width: Width, to: Register, memory: Memory) {
    match width {
        _ if to.is_float() => access!(out; ldr ldur D(to.number()), memory << 3),
        Width::W8 => access!(out; ldrb ldurb W(to.0), memory << 0),
        Width::W16 => access!(out; ldrh ldurh W(to.0), memory << 1),
        Width::W32 => access!(out; ldr ldur W(to.0), memory << 2),
        Width::W64 => access!(out; ldr ldur X(to.0), memory << 3),
    }
}

fn store(out: &mut Assembler, width: Width, memory: Memory, source: Source) {
    let from = Register(in_register(out, source));
    match width {
        _ if from.is_float() => access!(out; str stur D(from.number()), memory << 3),
        Width::W8 => access!(out; strb sturb W(from.0), memory << 0),
        Width::W16 => access!(out; strh sturh W(from.0), memory << 1),
        Width::W32 => access!(out; str stur W(from.0), memory << 2),
        Width::W64 => access!(out; str stur X(from.0), memory << 3),
    }
}

fn in_register(out: &mut Assembler, source: Source) -> u8 {
    match source {
        Source::Register(register) => return register.0,
        Source::Number(0) => return ZERO,
        Source::Number(number) => constant(out, OPERAND, number as u64),
        Source::Memory(memory) => load(out, Width::W64, Register(OPERAND), memory),
    }
    OPERAND
}

fn binary(out: &mut Assembler, operation: Binary, to: u8, left: u8, right: Source) {
    use Binary::*;
    if let Source::Number(number) = right {
        let (size, mask) = (number.unsigned_abs(), number as u64);
        match (operation, number) {
            (Add, 0..4096) | (Subtract, -4095..0) => return asm!(out; add XSP(to), XSP(left), #size),
            (Subtract, 0..4096) | (Add, -4095..0) => return asm!(out; sub XSP(to), XSP(left), #size),
            (And, _) if is_logical(mask) => return asm!(out; and XSP(to), X(left), #mask),
            (ShiftLeft, _) => return asm!(out; lsl X(to), X(left), #size),
            (ShiftRight, _) => return asm!(out; asr X(to), X(left), #size),
            (ShiftRightUnsigned, _) => return asm!(out; lsr X(to), X(left), #size),
            (RotateRight, _) => return asm!(out; ror X(to), X(left), #size),
            _ => {}
        }
    }
    let right = in_register(out, right);
    match operation {
        Add => asm!(out; add X(to), X(left), X(right)),
        Subtract => asm!(out; sub X(to), X(left), X(right)),
        Multiply => asm!(out; mul X(to), X(left), X(right)),
        And => asm!(out; and X(to), X(left), X(right)),
        Or => asm!(out; orr X(to), X(left), X(right)),
        Xor => asm!(out; eor X(to), X(left), X(right)),
        ShiftLeft => asm!(out; lsl X(to), X(left), X(right)),
        ShiftRight => asm!(out; asr X(to), X(left), X(right)),
        ShiftRightUnsigned => asm!(out; lsr X(to), X(left), X(right)),
        RotateRight => asm!(out; ror X(to), X(left), X(right)),
    }
}

fn is_logical(mask: u64) -> bool {
    encode_logical_immediate_64bit(mask).is_some()
}

fn checked(out: &mut Assembler, operation: Binary, to: u8, left: u8, right: Source, overflow: DynamicLabel) {
    let right = in_register(out, right);
    match operation {
        Binary::Add => asm!(out; adds X(to), X(left), X(right); b.vs =>overflow),
        Binary::Subtract => asm!(out; subs X(to), X(left), X(right); b.vs =>overflow),
        _ => asm!(out
            ; smulh x17, X(left), X(right); mul X(to), X(left), X(right)
            ; cmp x17, X(to), asr #63; b.ne =>overflow
        ),
    }
}

fn unary(out: &mut Assembler, operation: Unary, to: u8, from: u8) {
    match operation {
        Unary::LowHalf => asm!(out; mov W(to), W(from)),
        Unary::PopCount => {
            asm!(out; fmov d31, X(from); cnt v31.b8, v31.b8; addv b31, v31.b8; fmov X(to), d31)
        }
        Unary::LeadingZeros => asm!(out; clz X(to), X(from)),
        Unary::TrailingZeros => asm!(out; rbit X(to), X(from); clz X(to), X(to)),
        Unary::ToDouble => asm!(out; scvtf D(to), X(from)),
        Unary::Truncate => asm!(out; fcvtzs X(to), D(from)),
        Unary::Negate => asm!(out; fneg D(to), D(from)),
        Unary::Magnitude => asm!(out; fabs D(to), D(from)),
        Unary::SquareRoot => asm!(out; fsqrt D(to), D(from)),
        Unary::Floor => asm!(out; frintm D(to), D(from)),
        Unary::Round => asm!(out; frintn D(to), D(from)),
        Unary::Narrow => asm!(out; fcvt S(to), D(from); fcvt D(to), S(to)),
    }
}

/// Sets the flags, and gives the relation that they show if the answer is yes.
fn ask(out: &mut Assembler, question: Question) -> Relation {
    match question {
        Question::Compare(relation, left, Source::Register(right)) if left.is_float() => {
            asm!(out; fcmp D(left.number()), D(right.number()));
            // A NaN sets the carry, so it fails the relations without signs.
            match relation {
                Relation::Less => Relation::Below,
                Relation::AtMost => Relation::NotAbove,
                other => other,
            }
        }
        Question::Compare(relation, left, Source::Number(number @ 0..4096)) => {
            asm!(out; cmp XSP(left.0), #number as u32);
            relation
        }
        Question::Compare(relation, left, right) => {
            let right = in_register(out, right);
            asm!(out; cmp X(left.0), X(right));
            relation
        }
        Question::Bits { register: Register(mut tested), mask, value } => {
            if value != 0 {
                binary(out, Binary::Subtract, SPARE.0, tested, value.into());
                tested = SPARE.0;
            }
            if is_logical(mask as u64) {
                asm!(out; tst X(tested), #mask as u64);
            } else {
                let mask = in_register(out, mask.into());
                asm!(out; tst X(tested), X(mask));
            }
            Relation::Equal
        }
    }
}

/// An instruction that depends on the flags, with the name of the condition between two parts.
macro_rules! conditional {
    ($out:ident; $test:ident; $before:tt $after:tt) => {
        conditional!($out; $test; $before $after;
            Equal eq ne, Less lt ge, AtMost le gt, Below lo hs, NotAbove ls hi)
    };
    ($out:ident; $test:ident; $before:tt $after:tt; $($name:ident $yes:ident $no:ident),*) => {
        match (ask($out, $test.0), $test.1) {$(
            (Relation::$name, true) => conditional!($out; $before $yes $after),
            (Relation::$name, false) => conditional!($out; $before $no $after),
        )*}
    };
    ($out:ident; [$($before:tt)*] $condition:ident [$($after:tt)*]) => {
        asm!($out; $($before)* $condition $($after)*)
    };
}

fn jump_if(out: &mut Assembler, test: Test, target: DynamicLabel) {
    conditional!(out; test; [b.] [=>target]);
}

fn move_if(out: &mut Assembler, test: Test, to: u8, from: u8) {
    conditional!(out; test; [csel X(to), X(from), X(to),] []);
}
