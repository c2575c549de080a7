//! The handlers of the machine's own code. [`Fixed`] is the table of their frames.

use super::apply::{ApplyRest, EnterApplication, EnterCatch};
use super::crossing::CodeOffset;
use super::evaluate::{FIRST, IN_REGISTER, RETURNING, Resume, SECOND, Update};
use super::{Continuation, Exit, Registers, handler_of};
use crate::code::{Fixed, Handler, Ip, Site, Slot};
use crate::memory::Address;
use crate::word::WORD;

/// An operation that can be returned to, and can stop.
#[repr(C)]
struct FixedCode {
    landing: CodeOffset,
    before: Site,
    handler: Handler,
    after: Site,
}

static CODE: [FixedCode; Fixed::ALL.len()] = {
    let mut code = [const { FixedCode::new(Fixed::Stop) }; Fixed::ALL.len()];
    let mut index = 0;
    while index < code.len() {
        code[index] = FixedCode::new(Fixed::ALL[index]);
        index += 1;
    }
    code
};

impl FixedCode {
    const fn new(kind: Fixed) -> FixedCode {
        let handler = match kind {
            Fixed::UpdateFirst => handler_of::<Update<FIRST>>(),
            Fixed::UpdateSecond => handler_of::<Update<SECOND>>(),
            Fixed::UpdateOther => handler_of::<Update<IN_REGISTER>>(),
            Fixed::Update => handler_of::<Update<RETURNING>>(),
            Fixed::Catch => handler_of::<PassOn>(),
            Fixed::ApplyRest => handler_of::<ApplyRest>(),
            Fixed::Watermark => handler_of::<CrossWatermark>(),
            Fixed::Stop => handler_of::<Stop>(),
            Fixed::Resume => handler_of::<Resume>(),
            Fixed::EnterApplication => handler_of::<EnterApplication>(),
            Fixed::EnterCatch => handler_of::<EnterCatch>(),
            Fixed::EnterUnpack => handler_of::<EnterUnpack>(),
            Fixed::EnterThaw
            | Fixed::EnterSwitch
            | Fixed::EnterResume
            | Fixed::EnterInterrupt
            | Fixed::EnterCollect
            | Fixed::EnterParked
            | Fixed::Parking
            | Fixed::Underflow
            | Fixed::Reenter => handler_of::<Control>(),
            Fixed::Translate => handler_of::<Translate>(),
        };
        let site = kind.return_site();
        FixedCode { landing: CodeOffset::INTERPRETER, before: site, handler, after: site }
    }
}

impl Fixed {
    #[inline(always)]
    pub fn ip(self) -> Ip {
        let code = Address::of(CODE.as_ptr().wrapping_add(self as usize));
        Ip::at(code.plus_bytes(std::mem::offset_of!(FixedCode, handler) as u32))
    }

    /// A result that is returned to it overwrites the return address, and is taken from the register.
    pub const fn return_site(self) -> Site {
        Site { id: self.site(), frame_bytes: (self.frame_words() * WORD) as u32, slot: Slot(self.slots()) }
    }

    /// Whether a return address is that of an update frame.
    #[inline(always)]
    pub(super) unsafe fn is_update_address(address: Ip) -> bool {
        (address.site_before().id.0 as usize) < Fixed::UPDATES
    }
}

/// Returns `value` from the frame.
pub(crate) struct PassOn;

impl Continuation for PassOn {
    #[inline(always)]
    unsafe fn go(registers: Registers) -> Exit {
        registers.return_value(registers.value)
    }
}

struct CrossWatermark;

impl Continuation for CrossWatermark {
    #[inline(always)]
    unsafe fn go(mut registers: Registers) -> Exit {
        let callee = registers.frame.above(Fixed::Watermark);
        registers.state().stack.remove_watermarks(callee);
        registers.frame = callee;
        registers.return_value(registers.value)
    }
}

/// Defines code that leaves everything to the runtime.
macro_rules! exits {
    ($($name:ident => $exit:ident;)*) => {$(
        struct $name;

        impl Continuation for $name {
            unsafe fn go(registers: Registers) -> Exit {
                registers.exit(Exit::$exit)
            }
        }
    )*};
}

exits! {
    Stop => Finished;
    EnterUnpack => Unpack;
    Control => Control;
    Translate => Translate;
}
