//! The back end for x86-64, with the extensions that processors have had since 2013.
#![allow(clippy::useless_conversion, reason = "`dynasm!` converts every register's number")]

use dynasmrt::x64::X64Relocation;
use dynasmrt::{DynamicLabel, DynasmApi, DynasmLabelApi, VecAssembler, dynasm};

use crate::native::instruction::*;

pub(in crate::native) type Assembler = VecAssembler<X64Relocation>;

pub(in crate::native) const TEMP: Register = Register(0);
pub(in crate::native) const SPARE: Register = Register(2);
pub(in crate::native) const FRAME: Register = Register(5);
pub(in crate::native) const FREE: Register = Register(12);
pub(in crate::native) const STATE: Register = Register(14);
pub(in crate::native) const FUEL: Register = Register(15);
pub(in crate::native) const FLOAT_TEMP: Register = Register(Register::FIRST_FLOAT + 15);
/// The general registers that hold variables.
pub(in crate::native) const GENERAL: &[u8] = &[3, 1, 6, 7, 8, 9, 10, 11, 13];
/// Those among them that a helper may overwrite.
pub(in crate::native) const VOLATILE: &[u8] = &[1, 6, 7, 8, 9, 10, 11];
pub(in crate::native) const FLOATS: std::ops::Range<u8> = Register::FIRST_FLOAT..FLOAT_TEMP.0;

/// Whether a conditional jump can reach any of the pages.
pub(in crate::native) const BRANCHES_REACH_FAR: bool = true;

pub(in crate::native) fn is_supported() -> bool {
    use std::arch::is_x86_feature_detected as has;
    has!("avx") && has!("bmi1") && has!("bmi2") && has!("lzcnt") && has!("popcnt")
}

macro_rules! asm {
    ($out:ident; $($code:tt)*) => { dynasm!($out; .arch x64; $($code)*) };
}

/// An instruction with a memory operand between two parts.
macro_rules! access {
    ($out:ident; [$($before:tt)*] $memory:ident [$($after:tt)*]) => {{
        let (base, offset) = ($memory.base.0, $memory.offset);
        match i8::try_from(offset) {
            Ok(offset) => asm!($out; $($before)* [BYTE Rq(base) + offset] $($after)*),
            Err(_) => asm!($out; $($before)* [Rq(base) + offset] $($after)*),
        }
    }};
    ($out:ident; [$($before:tt)*] $memory:ident * $scale:tt [$($after:tt)*]) => {{
        let (base, offset) = ($memory.base.0, $memory.offset);
        match $memory.index {
            Some(Register(index)) => asm!($out; $($before)* [Rq(base) + Rq(index) * $scale + offset] $($after)*),
            None => access!($out; [$($before)*] $memory [$($after)*]),
        }
    }};
}

/// An instruction on a register and any source.
macro_rules! combine {
    ($out:ident; $name:ident $to:ident, $source:ident) => {
        match $source {
            Source::Register(Register(other)) => asm!($out; $name Rq($to), Rq(other)),
            Source::Number(number) => match i8::try_from(number) {
                Ok(number) => asm!($out; $name Rq($to), BYTE number.into()),
                Err(_) => asm!($out; $name Rq($to), number),
            },
            Source::Memory(memory) => access!($out; [$name Rq($to),] memory []),
        }
    };
}

pub(in crate::native) fn encode(out: &mut Assembler, labels: &[DynamicLabel], instruction: Instruction) {
    let label = |label: Label| labels[label.0 as usize];
    match instruction {
        Instruction::Label(here) => asm!(out; =>label(here)),
        Instruction::Align => align(out),
        Instruction::Move(to, from) => copy(out, to, from),
        Instruction::Constant(Register(to), bits) => {
            match (u32::try_from(bits), i32::try_from(bits as i64)) {
                (Ok(low), _) => asm!(out; mov Rd(to), low as i32),
                (_, Ok(negative)) => asm!(out; mov Rq(to), negative),
                _ => asm!(out; mov Rq(to), QWORD bits as i64),
            }
        }
        Instruction::Address(Register(to), of) => asm!(out; lea Rq(to), [=>label(of)]),
        Instruction::Load(width, to, memory) => load(out, width, to, memory),
        Instruction::Store(width, memory, source) => store(out, width, memory, source),
        Instruction::Binary(operation, to, left, right) => binary(out, operation, to, left, right),
        Instruction::Checked(operation, to, left, right, overflow) => {
            in_place(out, operation, to, left, right);
            asm!(out; jo =>label(overflow));
        }
        Instruction::Deduct(from, cost, short) => {
            in_place(out, Binary::Subtract, from, from, cost.into());
            asm!(out; jl =>label(short));
        }
        Instruction::Unary(operation, to, from) => unary(out, operation, to.number(), from.number()),
        Instruction::Float(operation, to, left, right) => {
            let (to, left, right) = (to.number(), left.number(), right.number());
            match operation {
                FloatBinary::Add => asm!(out; vaddsd Rx(to), Rx(left), Rx(right)),
                FloatBinary::Subtract => asm!(out; vsubsd Rx(to), Rx(left), Rx(right)),
                FloatBinary::Multiply => asm!(out; vmulsd Rx(to), Rx(left), Rx(right)),
                FloatBinary::Divide => asm!(out; vdivsd Rx(to), Rx(left), Rx(right)),
            }
        }
        Instruction::MultiplyHigh { is_signed: true, factor } => asm!(out; imul Rq(factor.0)),
        Instruction::MultiplyHigh { is_signed: false, factor } => asm!(out; mul Rq(factor.0)),
        Instruction::Divide { is_signed, dividend, divisor } => {
            copy(out, TEMP, dividend);
            match is_signed {
                true => asm!(out; cqo; idiv Rq(divisor.0)),
                false => asm!(out; xor edx, edx; div Rq(divisor.0)),
            }
        }
        Instruction::MoveIf(test, to, from) => move_if(out, test, to.0, from.0),
        Instruction::MoveTwice(to, from) => {
            asm!(out; mov rdx, Rq(from.0); add rdx, rdx; cmovno Rq(to.0), rdx)
        }
        Instruction::Jump(target) => asm!(out; jmp =>label(target)),
        Instruction::JumpIf(test, target) => jump_if(out, test, label(target)),
        Instruction::JumpTo(Register(target)) => asm!(out; jmp Rq(target)),
        Instruction::JumpThrough(memory) => access!(out; [jmp QWORD] memory []),
        Instruction::Call(stub) => asm!(out; call =>label(stub)),
        Instruction::Return => asm!(out; ret),
        // The prologue and the call of the stub have pushed eight words, so the stack is aligned.
        Instruction::CallHelper => asm!(out; mov rdi, r14; mov rsi, rax; call rdx),
        Instruction::Prologue => {
            asm!(out; push rbx; push rbp; push r12; push r13; push r14; push r15; mov r14, rdi; mov rax, rsi)
        }
        Instruction::Epilogue => asm!(out; pop r15; pop r14; pop r13; pop r12; pop rbp; pop rbx; ret),
    }
}

fn align(out: &mut Assembler) {
    const LINE: usize = 32;
    loop {
        match out.offset().0.wrapping_neg() % LINE {
            0 => return,
            1..4 => asm!(out; nop),
            4..7 => asm!(out; nop DWORD [BYTE rax + 1]),
            _ => asm!(out; nop DWORD [DWORD rax + 1]),
        }
    }
}

fn copy(out: &mut Assembler, to: Register, from: Register) {
    let (target, source) = (to.number(), from.number());
    match (to.is_float(), from.is_float()) {
        _ if to == from => {}
        (false, false) => asm!(out; mov Rq(target), Rq(source)),
        (true, true) => asm!(out; vmovaps Rx(target), Rx(source)),
        (true, false) => asm!(out; vmovq Rx(target), Rq(source)),
        (false, true) => asm!(out; vmovq Rq(target), Rx(source)),
    }
}

fn load(out: &mut Assembler, width: Width, register: Register, memory: Memory) {
    let to = register.number();
    match width {
        _ if register.is_float() => access!(out; [vmovsd Rx(to), QWORD] memory * 8 []),
        Width::W8 => access!(out; [movzx Rd(to), BYTE] memory * 1 []),
        Width::W16 => access!(out; [movzx Rd(to), WORD] memory * 2 []),
        Width::W32 => access!(out; [mov Rd(to),] memory * 4 []),
        Width::W64 => access!(out; [mov Rq(to),] memory * 8 []),
    }
}

fn store(out: &mut Assembler, width: Width, memory: Memory, source: Source) {
    match source {
        Source::Register(register) => {
            let from = register.number();
            match width {
                _ if register.is_float() => access!(out; [vmovsd QWORD] memory * 8 [, Rx(from)]),
                Width::W8 => access!(out; [mov] memory * 1 [, Rb(from)]),
                Width::W16 => access!(out; [mov] memory * 2 [, Rw(from)]),
                Width::W32 => access!(out; [mov] memory * 4 [, Rd(from)]),
                Width::W64 => access!(out; [mov] memory * 8 [, Rq(from)]),
            }
        }
        Source::Number(number) => match width {
            Width::W8 => access!(out; [mov BYTE] memory * 1 [, number as i8]),
            Width::W16 => access!(out; [mov WORD] memory * 2 [, number as i16]),
            Width::W32 => access!(out; [mov DWORD] memory * 4 [, number]),
            Width::W64 => access!(out; [mov QWORD] memory * 8 [, number]),
        },
        Source::Memory(_) => unreachable!("a store takes nothing from memory"),
    }
}

fn binary(out: &mut Assembler, operation: Binary, to: Register, left: Register, right: Source) {
    use Binary::*;
    let (target, first) = (to.0, left.0);
    match (operation, right) {
        (Add, Source::Number(number)) if to != left => {
            let sum = left.at(number);
            access!(out; [lea Rq(target),] sum []);
        }
        (Add, Source::Register(Register(second))) => {
            asm!(out; lea Rq(target), [BYTE Rq(first) + Rq(second) + 0])
        }
        (ShiftLeft, Source::Register(count)) => asm!(out; shlx Rq(target), Rq(first), Rq(count.0)),
        (ShiftRight, Source::Register(count)) => asm!(out; sarx Rq(target), Rq(first), Rq(count.0)),
        (ShiftRightUnsigned, Source::Register(count)) => asm!(out; shrx Rq(target), Rq(first), Rq(count.0)),
        (Subtract, Source::Register(second)) if second == to && left != to => {
            asm!(out; neg Rq(target); add Rq(target), Rq(first));
        }
        (_, Source::Register(second)) if second == to => in_place(out, operation, to, to, left.into()),
        _ => in_place(out, operation, to, left, right),
    }
}

/// Copies the left operand to the destination, and works on that. It sets the flags.
fn in_place(out: &mut Assembler, operation: Binary, destination: Register, left: Register, right: Source) {
    let to = destination.0;
    if let (Binary::Multiply, Source::Number(factor)) = (operation, right) {
        return asm!(out; imul Rq(to), Rq(left.0), factor);
    }
    copy(out, destination, left);
    match (operation, right) {
        (Binary::Add, _) => combine!(out; add to, right),
        (Binary::Subtract, _) => combine!(out; sub to, right),
        (Binary::And, _) => combine!(out; and to, right),
        (Binary::Or, _) => combine!(out; or to, right),
        (Binary::Xor, _) => combine!(out; xor to, right),
        (Binary::Multiply, Source::Register(factor)) => asm!(out; imul Rq(to), Rq(factor.0)),
        (Binary::ShiftLeft, Source::Number(count)) => asm!(out; shl Rq(to), count as i8),
        (Binary::ShiftRight, Source::Number(count)) => asm!(out; sar Rq(to), count as i8),
        (Binary::ShiftRightUnsigned, Source::Number(count)) => asm!(out; shr Rq(to), count as i8),
        (Binary::RotateRight, Source::Number(count)) => asm!(out; ror Rq(to), count as i8),
        _ => unreachable!("{operation:?} does not take {right:?}"),
    }
}

fn unary(out: &mut Assembler, operation: Unary, to: u8, from: u8) {
    match operation {
        Unary::LowHalf => asm!(out; mov Rd(to), Rd(from)),
        Unary::PopCount => asm!(out; popcnt Rq(to), Rq(from)),
        Unary::LeadingZeros => asm!(out; lzcnt Rq(to), Rq(from)),
        Unary::TrailingZeros => asm!(out; tzcnt Rq(to), Rq(from)),
        // Clearing the register first spares the conversion a wait for what it held.
        Unary::ToDouble => asm!(out; vxorps Rx(to), Rx(to), Rx(to); vcvtsi2sd Rx(to), Rx(to), Rq(from)),
        Unary::Truncate => asm!(out; vcvttsd2si Rq(to), Rx(from)),
        Unary::Negate => asm!(out; mov rax, QWORD i64::MIN; vmovq xmm15, rax; vxorpd Rx(to), Rx(from), xmm15),
        Unary::Magnitude => {
            asm!(out; mov rax, QWORD i64::MAX; vmovq xmm15, rax; vandpd Rx(to), Rx(from), xmm15)
        }
        Unary::SquareRoot => asm!(out; vsqrtsd Rx(to), Rx(from), Rx(from)),
        Unary::Floor => asm!(out; vroundsd Rx(to), Rx(from), Rx(from), 9),
        Unary::Round => asm!(out; vroundsd Rx(to), Rx(from), Rx(from), 8),
        Unary::Narrow => asm!(out; vcvtsd2ss Rx(to), Rx(from), Rx(from); vcvtss2sd Rx(to), Rx(to), Rx(to)),
    }
}

/// Sets the flags, and gives the relation that they show if the answer is yes.
fn ask(out: &mut Assembler, question: Question) -> Relation {
    match question {
        Question::Compare(relation, Register(left), right) => {
            combine!(out; cmp left, right);
            relation
        }
        Question::Bits { register, mask, value } => {
            let mut tested = register.0;
            if value != 0 {
                let difference = register.at(-value);
                access!(out; [lea edx,] difference []);
                tested = SPARE.0;
            }
            match i8::try_from(mask) {
                Ok(mask) => asm!(out; test Rb(tested), mask),
                Err(_) => asm!(out; test Rd(tested), mask),
            }
            Relation::Equal
        }
    }
}

/// One of the instructions that depend on the flags, by a relation and whether it is to hold.
macro_rules! conditional {
    ($out:ident; $name:ident [$($operands:tt)*]) => { asm!($out; $name $($operands)*) };
    ($out:ident; $relation:expr, $holds:expr; $($name:ident $yes:ident $no:ident),*; $operands:tt) => {
        match ($relation, $holds) {$(
            (Relation::$name, true) => conditional!($out; $yes $operands),
            (Relation::$name, false) => conditional!($out; $no $operands),
        )*}
    };
}

fn jump_if(out: &mut Assembler, Test(question, holds): Test, target: DynamicLabel) {
    if let Question::Compare(relation, left, Source::Register(right)) = question
        && left.is_float()
    {
        // With the operands exchanged, a NaN sets the flags as a relation that fails does.
        asm!(out; vucomisd Rx(right.number()), Rx(left.number()));
        return match (relation, holds) {
            (Relation::Equal, true) => asm!(out; jp BYTE >unordered; je =>target; unordered:),
            (Relation::Equal, false) => asm!(out; jp =>target; jne =>target),
            (Relation::Less, true) => asm!(out; ja =>target),
            (Relation::Less, false) => asm!(out; jbe =>target),
            (_, true) => asm!(out; jae =>target),
            (_, false) => asm!(out; jb =>target),
        };
    }
    conditional!(out; ask(out, question), holds;
        Equal je jne, Less jl jge, AtMost jle jg, Below jb jae, NotAbove jbe ja; [=>target]);
}

fn move_if(out: &mut Assembler, Test(question, holds): Test, to: u8, from: u8) {
    conditional!(out; ask(out, question), holds;
        Equal cmove cmovne, Less cmovl cmovge, AtMost cmovle cmovg, Below cmovb cmovae, NotAbove cmovbe cmova;
        [Rq(to), Rq(from)]);
}
