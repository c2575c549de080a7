//! How control passes between the interpreter and machine code.
//!
//! Both tiers keep the same frames, so a crossing moves nothing on the stack. The interpreter calls machine
//! code from a [`Warm`] operation, or when it returns to a [`Landing`]. Machine code runs until it has
//! something to hand back, and its [`Departure`] says what. So the native stack never grows.

use gmachine_bytecode::Primitive;

use super::apply::ApplyAny;
use super::control::operations;
use super::{Continuation, Dispatch, Exit, Operation, Registers, State, Then, handler_of};
use crate::code::{Ip, PrimitiveCall, RoutineRef, Site, Slot};
use crate::memory::Address;
use crate::node::Function;
use crate::value::Value;
use crate::word::Word;

/// A place in the pages of machine code.
///
/// One lies just before the site of every return address, and machine code returns by jumping there.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct CodeOffset(pub u32);

impl CodeOffset {
    /// The code there hands a result back to the interpreter.
    pub const INTERPRETER: CodeOffset = CodeOffset(0);
}

/// A function that machine code calls. It neither collects nor moves the stack.
pub(crate) type Helper = unsafe extern "C" fn(*mut State, Word) -> Word;

/// Loads the machine's registers, and runs the code at an address.
pub(crate) type Gate = unsafe extern "C" fn(*mut State, usize) -> Departure;

/// What the helper of a primitive is told.
pub(crate) struct Request {
    pub primitive: Primitive,
    pub arity: usize,
}

impl Request {
    const ARITY_SHIFT: u32 = 16;

    pub fn word(primitive: Primitive) -> Word {
        Word(primitive as u64 | (primitive.arity() as u64) << Request::ARITY_SHIFT)
    }

    #[inline(always)]
    pub fn from_word(word: Word) -> Request {
        let primitive = Primitive::ALL[usize::from(word.0 as u16)];
        Request { primitive, arity: (word.0 >> Request::ARITY_SHIFT) as usize }
    }
}

/// What a helper gives if the interpreter must do the step.
pub(crate) const DECLINED: Word = Word::DEAD;

/// Whether a primitive works on its operands alone, and has no effect if it fails. Machine code calls these
/// directly, and leaves the others to the interpreter.
pub(crate) fn is_self_contained(primitive: Primitive) -> bool {
    let family = primitive.name().split('.').next().unwrap_or_default();
    matches!(family, "int" | "word" | "integer" | "double" | "float" | "char")
        || matches!(family, "string" | "text" | "value" | "ref" | "array" | "bytes")
}

/// The part of the state through which the tiers pass things to each other.
#[repr(C)]
pub(crate) struct Exchange {
    /// The address of the pages of machine code.
    pub pages: usize,
    pub gate: Option<Gate>,
    pub constructor_tags: *const u32,
    /// Those of a helper, or of a departure.
    pub operands: [Word; PrimitiveCall::MOST_OPERANDS],
    /// The processor's registers, while a helper runs and after [`Departure::Resume`].
    pub registers: [Word; 64],
}

impl Exchange {
    /// Machine code has just stored the operands one at a time, so a wider load would stall.
    #[inline(always)]
    pub fn operand(&self, index: usize) -> Word {
        // SAFETY: it is a word of the array.
        unsafe { Address::of(&self.operands[index]).read_unmerged() }
    }
}

impl Default for Exchange {
    fn default() -> Exchange {
        Exchange {
            pages: 0,
            gate: None,
            constructor_tags: std::ptr::null(),
            operands: [Word::ZERO; PrimitiveCall::MOST_OPERANDS],
            registers: [Word::ZERO; 64],
        }
    }
}

/// What machine code wants the interpreter to do.
#[derive(Clone, Copy)]
#[repr(u64)]
pub(crate) enum Departure {
    /// Return `value` from the frame.
    Return,
    /// Return the value of the graph in `value`.
    Unwind,
    /// Apply `value` to the `argument_count` arguments in the frame.
    Apply,
    /// Enter the routine that the first operand is the header of. The frame has its first `argument_count`
    /// arguments. The second operand is the address at which a node that held them all would start.
    Enter,
    /// Go on from the [`Snapshot`] that the first operand points to.
    Resume,
}

/// How to make the interpreter's frame of what machine code has in its registers.
pub(crate) struct Snapshot {
    pub ip: Ip,
    /// The slot whose value the operation may expect in the `value` register.
    pub in_register: Option<Slot>,
    pub unsaved: Box<[Unsaved]>,
}

/// A live slot that does not hold what the interpreter expects.
pub(crate) struct Unsaved {
    pub slot: Slot,
    pub origin: Origin,
    pub boxing: Boxing,
}

#[derive(Clone, Copy)]
pub(crate) enum Origin {
    Register(u8),
    /// The slot itself.
    Slot,
    Constant(Value),
}

#[derive(Clone, Copy)]
pub(crate) enum Boxing {
    None,
    Int,
    Double,
}

/// What a return address that machine code has pushed points into: at `rejoin`, as if that were an operation.
#[repr(C)]
pub(crate) struct Landing {
    pub code: CodeOffset,
    pub site: Site,
    rejoin: u64,
    /// The return address that the interpreter would have pushed.
    interpreted: u64,
}

impl Landing {
    /// How far into it the return address points.
    pub const RETURN_ADDRESS: usize = std::mem::offset_of!(Landing, rejoin);

    pub fn new(code: CodeOffset, site: Site, interpreted: Ip) -> Landing {
        let rejoin = handler_of::<Then<Rejoin, Dispatch>>().0.expose_provenance() as u64;
        Landing { code, site, rejoin, interpreted: interpreted.to_word().0 }
    }

    pub fn to_bytes(&self) -> [u8; size_of::<Landing>()] {
        // SAFETY: its fields are plain numbers, and their sizes leave no padding.
        unsafe { std::mem::transmute_copy(self) }
    }
}

operations! {
    /// Goes on in machine code, or else counts towards there being some.
    ///
    /// Machine code leaves a full nursery to the interpreter, which may not allocate for a long time. So it is
    /// collected here.
    Warm { site: Site, code: CodeOffset, routine: RoutineRef } = |this, registers| {
        if this.code == CodeOffset::INTERPRETER {
            if this.routine.count_down() {
                return registers.exit(Exit::Compile);
            }
            return registers.next::<Next>(this);
        }
        if registers.is_nursery_full() {
            return registers.exit(Exit::Collect);
        }
        registers.run_machine_code(this.code)
    }

    /// Takes a result that the interpreter has returned to a [`Landing`], and returns it again as machine code does.
    Rejoin { interpreted: Ip } = |this, registers| {
        if registers.is_nursery_full() {
            return registers.go_to(this.interpreted);
        }
        let address = registers.ip;
        let landing = &*std::ptr::with_exposed_provenance::<Landing>(
            address.to_word().0 as usize - Landing::RETURN_ADDRESS,
        );
        registers.push_frame(registers.frame.callee(landing.site.frame_bytes), address);
        registers.run_machine_code(landing.code)
    }
}

impl Registers {
    #[inline(always)]
    unsafe fn run_machine_code(mut self, code: CodeOffset) -> Exit {
        let Registers { frame, free, value, .. } = self;
        let state = self.state();
        (state.frame, state.value) = (frame, value);
        state.heap.set_next(free);
        state.exchange.constructor_tags = state.constructor_tags.as_ptr();
        let Exchange { pages, gate, .. } = state.exchange;
        let departure = gate.unwrap_unchecked()(self.state, pages + code.0 as usize);
        match departure {
            Departure::Resume => self.state().restore(),
            Departure::Enter => self.state().complete_arguments(),
            _ => {}
        }
        let state = self.state();
        (self.ip, self.frame, self.free, self.value) =
            (state.ip, state.frame, state.heap.next(), state.value);
        match departure {
            Departure::Return => self.return_value(self.value),
            Departure::Unwind => self.unwind(self.value),
            Departure::Apply => self.jump::<ApplyAny>(),
            Departure::Enter | Departure::Resume => self.go_to(self.ip),
        }
    }
}

impl State {
    /// The boxes come out of the nursery's reserve, since the frames of machine code are small.
    #[inline(never)]
    unsafe fn restore(&mut self) {
        let snapshot = &*std::ptr::with_exposed_provenance::<Snapshot>(self.exchange.operands[0].0 as usize);
        for &Unsaved { slot, origin, boxing } in &snapshot.unsaved {
            let bits = match origin {
                Origin::Register(register) => self.exchange.registers[usize::from(register)],
                Origin::Slot => self.frame.get_raw(slot),
                Origin::Constant(value) => value.word(),
            };
            let word = match boxing {
                Boxing::None => bits,
                Boxing::Int => self.heap.int(bits.0 as i64).word(),
                Boxing::Double => self.heap.double(f64::from_bits(bits.0)).word(),
            };
            self.frame.set_raw(slot, word);
        }
        self.ip = snapshot.ip;
        self.value = snapshot.in_register.map_or(Value::ZERO, |slot| self.frame.get(slot));
    }

    #[inline(always)]
    unsafe fn complete_arguments(&mut self) {
        let [header, node, ..] = self.exchange.operands;
        let routine = RoutineRef::of(header);
        let arguments = Address::from_bits(node.0).plus(Function::ARGUMENTS);
        for index in self.argument_count..routine.arity() {
            self.frame.set_raw(Slot(index as u32), arguments.plus(index).read_unmerged());
        }
        (self.ip, self.value) = (routine.entry().1, Value::ZERO);
    }
}
