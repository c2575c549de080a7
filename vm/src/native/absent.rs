//! What stands for the native tier in a build without one: a compiler that is never enabled.
#![allow(unsafe_code)]

use std::io::Write;

use gmachine_bytecode::Primitive;

use crate::code::{Code, Instruments, RoutineRef};
use crate::operations::State;
use crate::operations::crossing::Helper;
use crate::outcome::Native;
use crate::translate::StepAddress;

pub(crate) struct Compiler {
    pub policy: Native,
    pub map: Option<Box<dyn Write + Send>>,
}

impl Compiler {
    pub fn new(_max_heap_bytes: usize, _helper: fn(Primitive) -> Helper) -> Compiler {
        Compiler { policy: Native::Never, map: None }
    }

    pub fn is_enabled(&self) -> bool {
        false
    }

    pub fn watch(&mut self, _: RoutineRef, _: Instruments, _: Vec<StepAddress>) {}

    pub unsafe fn compile(&mut self, _: RoutineRef, _: &mut Code, _: &mut State) {}
}
