//! The machine's own code, which its special frames return to and its built-in routines start at.
//!
//! This is the table of their frames. The views that name the slots are in `stack::frame`, and the handlers
//! in `operations::fixed`.

use super::site::SiteId;

macro_rules! fixed {
    ($($(#[$doc:meta])* $name:ident($slots:literal);)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub(crate) enum Fixed {$($(#[$doc])* $name,)*}

        impl Fixed {
            pub const ALL: &[Fixed] = &[$(Fixed::$name,)*];

            /// How many slots its frame has. All hold values, so the collector needs to know no more.
            pub const fn slots(self) -> u32 {
                match self { $(Fixed::$name => $slots,)* }
            }
        }
    };
}

fixed! {
    /// Updates a thunk, and goes back to the operation whose first operand it is.
    UpdateFirst(1);
    UpdateSecond(1);
    /// Updates a thunk, and goes back to an operation that will find the indirection.
    UpdateOther(1);
    /// Updates a thunk, and returns.
    Update(1);
    /// Holds an exception handler, and passes a result on.
    Catch(1);
    /// Applies a result to the arguments that are pending. Its one slot counts them, and they lie below it.
    ApplyRest(1);
    Watermark(0);
    /// The bottom of the stack.
    Stop(0);
    /// Reduces a graph.
    Resume(1);
    EnterApplication(2);
    EnterCatch(2);
    EnterUnpack(3);
    EnterThaw(1);
    EnterSwitch(2);
    EnterResume(1);
    EnterInterrupt(1);
    EnterCollect(1);
    /// The code of a parked stack, which is a fault to evaluate.
    EnterParked(2);
    /// Keeps what the runtime holds while it parks a deep stack.
    Parking(4);
    /// Stands for the frames of the running thread that are still in the heap.
    Underflow(1);
    /// Drops a result, and goes back to an operation that was stopped.
    Reenter(1);
    /// Lends its handler to the stubs of routines that are not translated yet.
    Translate(0);
}

impl Fixed {
    /// How many kinds of update frame there are. They come first.
    pub const UPDATES: usize = Fixed::Update as usize + 1;

    /// The routines that move frames between the stack and the heap, which the runtime does for them.
    pub const CONTROLS: [Fixed; 6] = {
        use Fixed::*;
        [EnterThaw, EnterSwitch, EnterResume, EnterInterrupt, EnterCollect, EnterParked]
    };

    pub const fn site(self) -> SiteId {
        SiteId(self as u32)
    }

    /// The distance from its frame to the one above: its slots and the return address.
    pub const fn frame_words(self) -> usize {
        self.slots() as usize + 1
    }

    pub fn at(site: SiteId) -> Option<Fixed> {
        Fixed::ALL.get(site.0 as usize).copied()
    }

    pub fn is_update(self) -> bool {
        (self as usize) < Fixed::UPDATES
    }
}
