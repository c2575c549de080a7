//! Arithmetic. An `Int` or a double is raw, and has been checked. An `Integer` stays tagged, and its own code
//! takes small numbers only.

use gmachine_bytecode::Primitive;

use super::Lowering;
use super::holdings::Form;
use crate::native::fact::Fact;
use crate::native::helpers;
use crate::native::instruction::Binary::{self, *};
use crate::native::instruction::Relation::{AtMost, Below, Less};
use crate::native::instruction::{FloatBinary, Instruction, Label, Register, Source, Test, Unary};
use crate::native::processor::{FLOAT_TEMP, SPARE, TEMP};
use crate::operations::kernels::double_function;
use crate::translate::graph::{Operand, Step};
use crate::value::Value;

/// The shift that turns a number into its sign: all zeros, or all ones.
const SIGN: i32 = 63;

/// How a quotient is rounded.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rounding {
    TowardsZero,
    Down,
    Unsigned,
}

#[derive(Clone, Copy)]
struct Division {
    rounding: Rounding,
    is_remainder: bool,
}

/// The tagged operands of a primitive on `Integer`s, of which those that are not constants are small.
pub(super) struct SmallOperands {
    pub left: Register,
    /// The same as `left` if there is only one.
    pub right: Source,
    /// Where to go if they will not do after all.
    pub general: Label,
}

impl Lowering<'_> {
    /// Writes a primitive if it is one of these, and says whether it was.
    pub(super) fn arithmetic(&mut self, step: &Step, primitive: Primitive) -> bool {
        use Primitive::*;
        match primitive {
            IntAdd => self.wrapping(step, Add),
            IntSub => self.wrapping(step, Subtract),
            IntMul => self.wrapping(step, Multiply),
            IntAnd => self.wrapping(step, And),
            IntOr => self.wrapping(step, Or),
            IntXor => self.wrapping(step, Xor),
            IntShiftLeft => self.shift(step, ShiftLeft),
            IntShiftRight => self.shift(step, ShiftRight),
            WordShiftRight => self.shift(step, ShiftRightUnsigned),
            IntQuot | IntRem | IntDiv | IntMod | WordQuot | WordRem => self.divide_ints(step, primitive),
            IntPopCount => self.unary(step, Some(Unary::PopCount), Fact::Int(7)),
            IntLeadingZeros => self.unary(step, Some(Unary::LeadingZeros), Fact::Int(7)),
            IntTrailingZeros => self.unary(step, Some(Unary::TrailingZeros), Fact::Int(7)),
            IntToDouble => self.unary(step, Some(Unary::ToDouble), Fact::Double),
            DoubleAdd => self.floating(step, FloatBinary::Add),
            DoubleSub => self.floating(step, FloatBinary::Subtract),
            DoubleMul => self.floating(step, FloatBinary::Multiply),
            DoubleDiv => self.floating(step, FloatBinary::Divide),
            DoubleNegate => self.unary(step, Some(Unary::Negate), Fact::Double),
            DoubleAbs => self.unary(step, Some(Unary::Magnitude), Fact::Double),
            DoubleSqrt => self.unary(step, Some(Unary::SquareRoot), Fact::Double),
            DoubleFloor => self.unary(step, Some(Unary::Floor), Fact::Double),
            DoubleRound => self.unary(step, Some(Unary::Round), Fact::Double),
            FloatNarrow => self.unary(step, Some(Unary::Narrow), Fact::Double),
            DoubleToBits => self.unary(step, None, Fact::INT),
            DoubleFromBits => self.unary(step, None, Fact::Double),
            DoubleTruncate => self.truncate(step),
            _ => match double_function(primitive) {
                Some(function) => self.calculate(step, function),
                None => return self.integer_arithmetic(step, primitive),
            },
        }
        true
    }

    /// How many bits an `Int` has at most, taken without a sign.
    fn bits(&self, operand: Operand) -> u8 {
        if let Fact::Int(bits) = self.holdings.of(operand).fact { bits } else { 64 }
    }

    fn number(&self, operand: Operand) -> Option<i64> {
        self.holdings.of(operand).constant.and_then(Value::as_int)
    }

    fn wrapping(&mut self, step: &Step, operation: Binary) {
        let [mut left, mut right] = [step.inputs[0], step.inputs[1]];
        if operation != Subtract && self.number(left).is_some() {
            (left, right) = (right, left);
        }
        let (first, second) = (self.bits(left), self.bits(right));
        let bits = match operation {
            Add => first.max(second) + 1,
            Multiply => first + second,
            And => first.min(second),
            Or | Xor => first.max(second),
            _ => 64,
        };
        if operation == And && self.number(right) == Some(u32::MAX.into()) {
            let (from, to) = (self.raw(left), self.result(step, false));
            self.emit(Instruction::Unary(Unary::LowHalf, to, from));
            return self.define(step, to, Form::Raw, Fact::Int(bits));
        }
        let (left, right, to) = (self.raw(left), self.source(right, Form::Raw), self.result(step, false));
        match (operation, right) {
            (Multiply, Source::Number(factor @ 1..)) if factor.count_ones() == 1 => {
                self.out.binary(ShiftLeft, to, left, factor.ilog2() as i32);
            }
            _ => self.out.binary(operation, to, left, right),
        }
        self.define(step, to, Form::Raw, Fact::Int(bits.min(64)));
    }

    fn shift(&mut self, step: &Step, operation: Binary) {
        let (number, before) = (self.raw(step.inputs[0]), self.bits(step.inputs[0]));
        let known =
            self.number(step.inputs[1]).filter(|count| (0..64).contains(count)).map(|count| count as u8);
        let bits = match operation {
            ShiftLeft => known.map_or(64, |count| (before + count).min(64)),
            ShiftRight if before == 64 => 64,
            _ => before.saturating_sub(known.unwrap_or(0)),
        };
        let count =
            known.map_or_else(|| self.raw(step.inputs[1]).into(), |count| Source::Number(count.into()));
        let (to, done) = (self.result(step, false), self.out.label());
        if let (Source::Register(count), 7..) = (count, self.bits(step.inputs[1])) {
            let is_too_far = self.out.aside(|out| {
                if operation == ShiftRight {
                    out.binary(ShiftRight, to, number, SIGN)
                } else {
                    out.constant(to, 0)
                }
                out.jump(done);
            });
            self.out.jump_if(!Test::compare(Below, count, 64), is_too_far);
        }
        self.out.binary(operation, to, number, count);
        self.out.bind(done);
        self.define(step, to, Form::Raw, Fact::Int(bits));
    }

    /// Without an operation, the result has the operand's bits.
    fn unary(&mut self, step: &Step, operation: Option<Unary>, result: Fact) {
        let (from, to) = (self.raw(step.inputs[0]), self.result(step, result == Fact::Double));
        match operation {
            Some(operation) => self.emit(Instruction::Unary(operation, to, from)),
            None => self.out.copy(to, from),
        }
        self.define(step, to, Form::Raw, result);
    }

    fn floating(&mut self, step: &Step, operation: FloatBinary) {
        let (left, right, to) = (self.raw(step.inputs[0]), self.raw(step.inputs[1]), self.result(step, true));
        self.emit(Instruction::Float(operation, to, left, right));
        self.define(step, to, Form::Raw, Fact::Double);
    }

    fn calculate(&mut self, step: &Step, function: fn(f64, f64) -> f64) {
        self.pass_operands(step, Form::Raw);
        self.release_dying();
        self.out.constant(TEMP, (function as *const ()).expose_provenance() as u64);
        self.call_helper(helpers::calculate);
        let to = self.fresh(true);
        self.out.copy(to, TEMP);
        self.define(step, to, Form::Raw, Fact::Double);
    }

    fn truncate(&mut self, step: &Step) {
        let (from, magnitude, to) = (self.raw(step.inputs[0]), self.fresh(true), self.fresh(false));
        let (retry, done) = (self.out.here(), self.out.label());
        let is_huge = self.general_case(step, Primitive::DoubleTruncate, retry, |this| {
            this.deliver(step, to, Form::Word, Fact::Evaluated, done);
        });
        self.emit(Instruction::Unary(Unary::Magnitude, magnitude, from));
        self.out.constant(TEMP, ((1u64 << 62) as f64).to_bits());
        self.out.copy(FLOAT_TEMP, TEMP);
        self.out.jump_if(!Test::compare(Less, magnitude, FLOAT_TEMP), is_huge);
        self.emit(Instruction::Unary(Unary::Truncate, to, from));
        self.out.modify(Add, to, to);
        self.out.bind(done);
        self.define(step, to, Form::Word, Fact::Evaluated);
    }
}

/// `Integer`s.
impl Lowering<'_> {
    fn integer_arithmetic(&mut self, step: &Step, primitive: Primitive) -> bool {
        use Primitive::*;
        // This is what a literal becomes that is a `Word64` with its top bit set.
        let literal = || self.holdings.of(step.inputs[0]).constant?.as_two_words();
        if let Some(literal) = (primitive == IntegerToInt).then(literal).flatten() {
            let to = self.fresh(false);
            self.out.constant(to, literal as u64);
            self.define(step, to, Form::Raw, Fact::INT);
            return true;
        }
        let is_wide =
            |input: &Operand| self.holdings.of(*input).constant.is_some_and(|value| !value.is_small());
        let (form, fact) = match primitive {
            _ if step.inputs.iter().any(is_wide) => return false,
            IntegerAdd | IntegerSub | IntegerMul | IntegerAnd | IntegerOr | IntegerXor => {
                (Form::Word, Fact::Evaluated)
            }
            IntegerQuot | IntegerRem | IntegerDiv | IntegerMod => (Form::Word, Fact::Evaluated),
            IntegerToInt => (Form::Raw, Fact::INT),
            IntegerToDouble if self.number(step.inputs[1]) == Some(0) => (Form::Raw, Fact::Double),
            _ => return false,
        };
        if let known @ Fact::Int(_) = self.holdings.of(step.inputs[0]).fact
            && form == Form::Raw
        {
            let is_copy = primitive == IntegerToInt;
            self.unary(step, (!is_copy).then_some(Unary::ToDouble), if is_copy { known } else { fact });
            return true;
        }
        let (to, done) = (self.fresh(fact == Fact::Double), self.out.label());
        let SmallOperands { left, right, general } =
            self.small_operands(step, primitive, |this| this.deliver(step, to, form, fact, done));
        match primitive {
            IntegerAdd => self.emit(Instruction::Checked(Add, to, left, right, general)),
            IntegerSub => self.emit(Instruction::Checked(Subtract, to, left, right, general)),
            IntegerMul => {
                self.out.binary(ShiftRight, to, left, 1);
                self.emit(Instruction::Checked(Multiply, to, to, right, general));
            }
            IntegerAnd => self.out.binary(And, to, left, right),
            IntegerOr => self.out.binary(Or, to, left, right),
            IntegerXor => self.out.binary(Xor, to, left, right),
            IntegerToInt => self.out.binary(ShiftRight, to, left, 1),
            IntegerToDouble => {
                self.out.binary(ShiftRight, TEMP, left, 1);
                self.emit(Instruction::Unary(Unary::ToDouble, to, TEMP));
            }
            // Twice one number by twice another leaves the same quotient, and twice the remainder.
            _ => {
                let (division, divisor) =
                    (Division::of(primitive), self.holdings.of(step.inputs[1]).bits(Form::Word));
                match (divisor, right) {
                    (Some(divisor @ 2..), _) => self.divide_by(division, to, left, false, divisor),
                    (None, Source::Register(divisor)) => self.divide(division, to, left, divisor, general),
                    _ => self.out.jump(general),
                }
                if !division.is_remainder {
                    self.out.modify(Add, to, to);
                }
            }
        }
        self.out.bind(done);
        self.define(step, to, form, fact);
        true
    }

    /// Takes the general case, which ends with `finish`, unless the operands that are not constants are small.
    pub(super) fn small_operands(
        &mut self,
        step: &Step,
        primitive: Primitive,
        finish: impl FnOnce(&mut Self),
    ) -> SmallOperands {
        let operands = [step.inputs[0], step.inputs[step.inputs.len() - 1]];
        let (left, right) = (self.word(operands[0]), self.source(operands[1], Form::Word));
        let retry = self.out.here();
        let general = self.general_case(step, primitive, retry, finish);
        let mut tested = Vec::new();
        for (operand, source) in operands.into_iter().zip([left.into(), right]) {
            match (source, self.holdings.of(operand)) {
                // An evaluation loses the registers of constants.
                (Source::Register(register), holding) if holding.constant.is_some() => {
                    self.put(register, operand, Form::Word);
                }
                (Source::Register(register), holding) if !holding.fact.implies(Fact::SMALL) => {
                    tested.push(register)
                }
                _ => {}
            }
            self.holdings.learn(operand, Fact::Evaluated);
        }
        tested.dedup();
        for register in tested {
            self.out.jump_if(!Test::is_small(register), general);
        }
        SmallOperands { left, right, general }
    }
}

impl Division {
    fn of(primitive: Primitive) -> Division {
        use Primitive::*;
        let rounding = match primitive {
            WordQuot | WordRem => Rounding::Unsigned,
            IntDiv | IntMod | IntegerDiv | IntegerMod => Rounding::Down,
            _ => Rounding::TowardsZero,
        };
        Division {
            rounding,
            is_remainder: matches!(primitive, WordRem | IntRem | IntMod | IntegerRem | IntegerMod),
        }
    }
}

/// Division. The destination is neither of the operands.
impl Lowering<'_> {
    fn divide_ints(&mut self, step: &Step, primitive: Primitive) {
        let (division, bits) = (Division::of(primitive), self.bits(step.inputs[0]));
        let (dividend, is_natural) = (self.raw(step.inputs[0]), bits < 64);
        let is_quick = |divisor: &i64| {
            *divisor >= 2
                && (division.rounding != Rounding::Unsigned || is_natural || divisor.count_ones() == 1)
        };
        if let Some(divisor) = self.number(step.inputs[1]).filter(is_quick) {
            let to = self.fresh(false);
            self.divide_by(division, to, dividend, is_natural, divisor);
            let is_bounded =
                division.is_remainder && (is_natural || division.rounding != Rounding::TowardsZero);
            let bits = if is_bounded { self.bits(step.inputs[1]) } else { bits };
            return self.define(step, to, Form::Raw, Fact::Int(bits));
        }
        let (divisor, to) = (self.raw(step.inputs[1]), self.fresh(false));
        let (retry, done) = (self.out.here(), self.out.label());
        let general = self
            .general_case(step, primitive, retry, |this| this.deliver(step, to, Form::Raw, Fact::INT, done));
        self.divide(division, to, dividend, divisor, general);
        self.out.bind(done);
        self.define(step, to, Form::Raw, Fact::INT);
    }

    /// It takes the general case unless the divisor is positive.
    fn divide(
        &mut self,
        division: Division,
        to: Register,
        dividend: Register,
        divisor: Register,
        general: Label,
    ) {
        self.out.jump_if(Test::compare(AtMost, divisor, 0), general);
        self.emit(Instruction::Divide {
            is_signed: division.rounding != Rounding::Unsigned,
            dividend,
            divisor,
        });
        let result = if division.is_remainder { SPARE } else { TEMP };
        if division.rounding != Rounding::Down {
            return self.out.copy(to, result);
        }
        // A negative remainder means that the quotient was rounded up.
        self.out.binary(ShiftRight, to, SPARE, SIGN);
        if division.is_remainder {
            self.out.modify(And, to, divisor);
        }
        self.out.modify(Add, to, result);
    }

    /// Divides by a constant of at least 2, through a shift or a multiplication by its reciprocal (Granlund and
    /// Montgomery, "Division by Invariant Integers using Multiplication").
    fn divide_by(
        &mut self,
        division: Division,
        to: Register,
        dividend: Register,
        is_natural: bool,
        divisor: i64,
    ) {
        let rounding = if is_natural { Rounding::Unsigned } else { division.rounding };
        let log = (divisor - 1).ilog2() as i32 + 1;
        let is_power = divisor.count_ones() == 1;
        if is_power && rounding != Rounding::TowardsZero {
            let (operation, operand) = match (division.is_remainder, rounding) {
                (true, _) => (And, self.out.number(divisor - 1, TEMP)),
                (false, Rounding::Down) => (ShiftRight, log.into()),
                (false, _) => (ShiftRightUnsigned, log.into()),
            };
            return self.out.binary(operation, to, dividend, operand);
        }
        if !is_power {
            self.out.constant(TEMP, ((1u128 << (SIGN + log)) / divisor as u128 + 1) as u64);
        }
        match rounding {
            _ if is_power => {
                self.out.binary(ShiftRight, SPARE, dividend, SIGN);
                self.out.modify(ShiftRightUnsigned, SPARE, 64 - log);
                self.out.modify(Add, SPARE, dividend);
                self.out.modify(ShiftRight, SPARE, log);
            }
            Rounding::Unsigned => {
                self.emit(Instruction::MultiplyHigh { is_signed: false, factor: dividend });
                self.out.modify(ShiftRightUnsigned, SPARE, log - 1);
            }
            Rounding::TowardsZero => {
                self.emit(Instruction::MultiplyHigh { is_signed: true, factor: dividend });
                self.out.modify(Add, SPARE, dividend);
                self.out.modify(ShiftRight, SPARE, log - 1);
                self.out.binary(ShiftRight, TEMP, dividend, SIGN);
                self.out.modify(Subtract, SPARE, TEMP);
            }
            // The complement of a negative number is not negative, and its quotient is the complement of the result.
            Rounding::Down => {
                self.out.binary(ShiftRight, to, dividend, SIGN);
                self.out.binary(Xor, SPARE, to, dividend);
                self.emit(Instruction::MultiplyHigh { is_signed: false, factor: SPARE });
                self.out.modify(ShiftRightUnsigned, SPARE, log - 1);
                self.out.modify(Xor, SPARE, to);
            }
        }
        if !division.is_remainder {
            return self.out.copy(to, SPARE);
        }
        let divisor = self.out.number(divisor, TEMP);
        self.out.modify(Multiply, SPARE, divisor);
        self.out.binary(Subtract, to, dividend, SPARE);
    }
}
