//! What the runtime knows about a site, besides what lies in the code.

use std::cell::Cell;
use std::ops::Range;

use gmachine_bytecode::{GlobalId, Label, Primitive};

use super::ip::Ip;
use super::site::{Slot, SlotSet};
use crate::value::Value;

/// The rest of a site.
#[derive(Default)]
pub(crate) struct SiteInfo {
    pub live: SlotSet,
    /// Which of the first 64 slots hold raw numbers.
    pub raw_slots: u64,
    /// The live slot whose value the code also expects in its `value` register.
    pub in_register: Option<Slot>,
    /// The instruction that it belongs to, unless it is in one of the machine's own routines.
    pub origin: Option<(GlobalId, Label)>,
    /// The instructions that this frame has executed and not yet paid for.
    pub unpaid: u32,
    /// The stretch of `Code::mentioned` that the code from here on can mention.
    pub mentions: Range<usize>,
    /// The last major collection that saw it.
    pub epoch: Cell<u64>,
    /// The function that mentions the same, once a frame has been moved into the heap from here.
    pub keeper: Option<Value>,
    pub call: Option<Box<PrimitiveCall>>,
    /// The G-machine's stack, bottom first, if an observer wants it.
    pub stack: Box<[Location]>,
}

impl SiteInfo {
    /// The site of a frame whose first `count` slots are live.
    pub fn with_live_slots(count: u32) -> SiteInfo {
        let mut site = SiteInfo::default();
        for slot in 0..count {
            site.live.insert(Slot(slot));
        }
        site
    }
}

/// What the runtime needs to carry out a primitive when its operation cannot.
#[derive(Clone, Copy)]
pub(crate) struct PrimitiveCall {
    pub primitive: Primitive,
    pub operands: [Location; PrimitiveCall::MOST_OPERANDS],
    pub result: Option<Location>,
    pub next: Ip,
    /// A comparison that is fused with a branch goes here instead if it gives this value.
    pub branch: Option<(Value, Ip)>,
}

impl PrimitiveCall {
    pub const MOST_OPERANDS: usize = 5;
}

/// Where a value is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Location {
    Slot(Slot),
    /// A slot that holds the bits of a double.
    Raw(Slot),
    Constant(Value),
}
