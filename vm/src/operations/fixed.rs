//! The machine's own code: what its special frames return to, and its built-in routines.

use super::apply::{ApplyRest, EnterApplication, EnterCatch};
use super::evaluate::{FIRST, IN_REGISTER, RETURNING, Resume, SECOND, Update};
use super::{Continuation, Exit, Handler, Registers, handler};
use crate::code::{Ip, Site, SiteId, Slot};
use crate::memory::{Address, WORD};

/// An operation that can be returned to, and can stop.
#[repr(C)]
struct FixedCode {
    padding: u32,
    before: Site,
    handler: Handler,
    after: Site,
}

macro_rules! fixed {
    ($($(#[$doc:meta])* $name:ident($live:literal) => $code:ty;)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub(crate) enum Fixed {$($(#[$doc])* $name,)*}

        static CODE: [FixedCode; Fixed::ALL.len()] = [$(FixedCode::new(Fixed::$name, $live, handler::<$code>),)*];

        impl Fixed {
            pub const ALL: &[Fixed] = &[$(Fixed::$name,)*];

            /// How many slots its frame has. All are live.
            pub fn live_slots(self) -> u32 {
                match self { $(Fixed::$name => $live,)* }
            }
        }
    };
}

fixed! {
    /// Updates a thunk, and goes back to the operation whose first operand it is.
    UpdateFirst(1) => Update<FIRST>;
    UpdateSecond(1) => Update<SECOND>;
    /// Updates a thunk, and goes back to an operation that will find the indirection.
    UpdateOther(1) => Update<IN_REGISTER>;
    /// Updates a thunk, and returns.
    Update(1) => Update<RETURNING>;
    /// Holds an exception handler, and passes a result on.
    Catch(1) => PassOn;
    /// Applies a result to the arguments that are pending.
    ApplyRest(1) => ApplyRest;
    Watermark(0) => CrossWatermark;
    /// The bottom of the stack.
    Stop(0) => Stop;
    /// Reduces the graph in slot 0.
    Resume(1) => Resume;
    EnterApplication(2) => EnterApplication;
    EnterCatch(2) => EnterCatch;
    EnterUnpack(3) => EnterUnpack;
    EnterThaw(1) => EnterThaw;
}

const UPDATES: usize = Fixed::Update as usize + 1;

impl FixedCode {
    /// A result that is returned to it overwrites the return address, and is taken from the register.
    const fn new(name: Fixed, slots: u32, handler: Handler) -> FixedCode {
        let site = Site { id: name.site(), frame_bytes: (slots + 1) * WORD as u32, slot: Slot(slots) };
        FixedCode { padding: 0, before: site, handler, after: site }
    }
}

impl Fixed {
    #[inline(always)]
    pub fn ip(self) -> Ip {
        let code = Address::of(CODE.as_ptr().wrapping_add(self as usize));
        Ip::at(code.plus_bytes(std::mem::offset_of!(FixedCode, handler) as u32))
    }

    pub const fn site(self) -> SiteId {
        SiteId(self as u32)
    }

    pub fn is_update_site(site: SiteId) -> bool {
        (site.0 as usize) < UPDATES
    }

    /// Whether a return address is that of an update frame.
    #[inline(always)]
    pub(super) fn is_update(address: Ip) -> bool {
        let distance = address.to_word().0.wrapping_sub(Fixed::UpdateFirst.ip().to_word().0);
        distance < (UPDATES * size_of::<FixedCode>()) as u64
    }
}

struct PassOn;

impl Continuation for PassOn {
    #[inline(always)]
    fn go(registers: Registers) -> Exit {
        registers.return_value(registers.value)
    }
}

struct CrossWatermark;

impl Continuation for CrossWatermark {
    #[inline(always)]
    fn go(mut registers: Registers) -> Exit {
        let word = registers.frame;
        registers.state().stack.remove_watermarks(word);
        registers.frame = word.plus(1);
        registers.return_value(registers.value)
    }
}

struct Stop;

impl Continuation for Stop {
    fn go(registers: Registers) -> Exit {
        registers.exit(Exit::Finished)
    }
}

struct EnterUnpack;

impl Continuation for EnterUnpack {
    fn go(registers: Registers) -> Exit {
        registers.exit(Exit::Unpack)
    }
}

struct EnterThaw;

impl Continuation for EnterThaw {
    fn go(registers: Registers) -> Exit {
        registers.exit(Exit::Thaw)
    }
}
