//! Runs one primitive on the machine. The operands go in as constants of the program, and large results are
//! compared there, so that no test but that of `integer.show` pays for decimal.

use gmachine_bytecode::{Constant, Program, verify};
use gmachine_vm::{Bytecode, Limits, Machine};
use num_bigint::{BigInt, Sign};

use crate::{load, outcome};

/// Whether the primitive gives this number, and in the form that `Int`s have if it fits in one.
pub fn gives(primitive: &str, operands: &[&BigInt], expected: &BigInt) -> bool {
    let comparison = if i64::try_from(expected).is_ok() { "int.eq" } else { "integer.eq" };
    let code =
        format!("{}prim {primitive}, @, prim {comparison}, prim value.tag", "@, ".repeat(operands.len()));
    printed(&code, &[operands, &[expected]].concat()) == "1"
}

/// What the code leaves on the stack, in decimal. Each `@` in it pushes the next of the numbers.
pub fn printed(code: &str, numbers: &[&BigInt]) -> String {
    // The text has a stand-in for each distinct number, whose lowest byte tells which.
    let code = numbers.iter().fold(code.to_owned(), |code, number| {
        let index = numbers.iter().take_while(|other| *other != number).count();
        code.replacen('@', &format!("pushconst {:#x}", 0x100 + index), 1)
    });
    let mut program = Program::clone(load(&format!(".function main 0\n {code}, tailcall print")).program());
    for constant in &mut program.constants {
        if let Constant::Integer { negative, magnitude } = constant {
            let (sign, bytes) = numbers[usize::from(magnitude[0])].to_bytes_le();
            *negative = sign == Sign::Minus;
            *magnitude = if sign == Sign::NoSign { Vec::new() } else { bytes };
        }
    }
    outcome(&mut Machine::new(&Bytecode::from(verify(program).unwrap()), Limits::default()).unwrap())
}
