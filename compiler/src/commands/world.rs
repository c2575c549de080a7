//! Gives the reference evaluator the same streams, files and Unicode tables that the VM has.

use gmachine_bytecode::Primitive;
use gmachine_vm::system::{Answer, Argument, System, SystemError};
use gmachine_vm::text;
use gmc_eval::{Datum, Interruption, Outcome, World};

pub(super) struct SystemWorld<'a>(pub &'a mut System);

impl World for SystemWorld<'_> {
    fn perform(&mut self, primitive: Primitive, operands: &[Datum]) -> Result<Datum, Interruption> {
        match (primitive, operands) {
            (Primitive::CharCategory, &[Datum::Int(code)]) => Ok(Datum::Int(text::category(code))),
            (Primitive::CharToUpper, &[Datum::Int(code)]) => Ok(Datum::Int(text::to_upper(code))),
            (Primitive::CharToLower, &[Datum::Int(code)]) => Ok(Datum::Int(text::to_lower(code))),
            (Primitive::CharToTitle, &[Datum::Int(code)]) => Ok(Datum::Int(text::to_title(code))),
            _ => perform(self.0, primitive, &operands.iter().filter_map(argument).collect::<Vec<_>>()),
        }
    }

    fn close_lost(&mut self, stream: i64) {
        self.0.close_lost(stream);
    }
}

fn argument(operand: &Datum) -> Option<Argument<'_>> {
    match operand {
        Datum::Int(number) => Some(Argument::Int(*number)),
        Datum::Bytes(bytes) => Some(Argument::Bytes(bytes)),
        Datum::Unit | Datum::Bool(_) => None,
    }
}

fn perform(system: &mut System, primitive: Primitive, operands: &[Argument]) -> Result<Datum, Interruption> {
    let outcome = match system.perform(primitive, operands) {
        Ok(Answer::Unit) => return Ok(Datum::Unit),
        Ok(Answer::Bool(truth)) => return Ok(Datum::Bool(truth)),
        Ok(Answer::Int(number)) => return Ok(Datum::Int(number)),
        Ok(Answer::Bytes(bytes)) => return Ok(Datum::Bytes(bytes)),
        Err(SystemError::Fault(fault, message)) => return Err(Interruption::Fault(fault, message)),
        Err(SystemError::NeedsCollection(0)) => return Err(Interruption::NeedsCollection),
        Err(SystemError::WouldBlock) => return Err(Interruption::WouldBlock),
        Err(SystemError::ClosedPipe) => Outcome::Exited(0),
        Err(SystemError::OutOfMemory | SystemError::NeedsCollection(_)) => Outcome::OutOfMemory,
        Err(SystemError::OutOfFuel | SystemError::TooMuchOutput | SystemError::Interrupted) => {
            Outcome::OutOfFuel
        }
    };
    Err(Interruption::End(outcome))
}
