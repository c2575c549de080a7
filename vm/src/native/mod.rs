//! The native tier: machine code for the routines that are hot.
//!
//! Machine code keeps the interpreter's frames and sites, and does the common cases only. For anything else, such
//! as a full nursery, the end of the fuel or a fault, it writes its registers back to their slots, and the
//! interpreter does the same step again. So the collector, fuel and exceptions exist once, and the tiers cannot
//! differ in them. `operations::crossing` is the border.
//!
//! | module | its job; each uses only those above it |
//! | --- | --- |
//! | `instruction`, `processor` | a plain register machine, and its encoding for each processor |
//! | `listing`, `pages` | code that is being written, and code that can run |
//! | `fact`, `forecast` | what is known of values, and what is guessed |
//! | `convention`, `idioms`, `helpers`, `stubs` | what all routines agree on and share |
//! | `lower` | from the translator's graph to instructions, with registers allocated on the way |
//!
//! # Safety
//! The code that is made here checks what a program can get wrong, as the operations do, and trusts the same
//! translation. It holds the addresses of routines, constants, operations and snapshots, all of which last as
//! long as the machine.
#![allow(unsafe_code)]

mod convention;
mod fact;
mod forecast;
mod helpers;
mod idioms;
mod instruction;
mod listing;
mod lower;
mod pages;
mod processor;
mod stubs;

use std::io::Write;
use std::mem::{self, offset_of};

use gmachine_bytecode::Primitive;
use rustc_hash::FxHashMap;

use self::convention::{Callee, DIRECT, Stub};
use self::instruction::Label;
use self::listing::{Assembled, Listing};
use self::lower::{Surroundings, lower};
use self::pages::Pages;
use crate::code::{Code, Instruments, RoutineRef};
use crate::operations::State;
use crate::operations::crossing::{CodeOffset, Gate, Helper, Snapshot, Warm};
use crate::outcome::Native;
use crate::translate::{Budget, StepAddress, analyze};

/// A routine is hot after this many calls and turns of its loops, and so many more for each of its steps. By then
/// the interpreter has spent about as long on it as compiling will take.
const HOT: u32 = 2000;
const HOT_PER_STEP: u32 = 100;

/// The work that all compilation may take, in the units of [`Listing::work`]. Each takes about 20 bytes for good,
/// and a twentieth of a microsecond. A small limit on the heap allows less.
const MOST_WORK: usize = 1 << 22;
const LEAST_WORK: usize = 1 << 18;
const HEAP_BYTES_PER_WORK: usize = 128;
/// The addresses that are reserved for each unit.
const CODE_BYTES_PER_WORK: usize = 8;

pub(crate) struct Compiler {
    pub policy: Native,
    /// Where to name the code, for a profiler.
    pub map: Option<Box<dyn Write + Send>>,
    helper: fn(Primitive) -> Helper,
    /// It is zero if machine code has turned out to be impossible.
    work_left: usize,
    /// The routines that are interpreted, and may yet be compiled.
    candidates: FxHashMap<RoutineRef, Candidate>,
    /// Made when the first routine is hot.
    image: Option<Image>,
}

struct Candidate {
    instruments: Instruments,
    steps: Vec<StepAddress>,
}

/// The machine code so far.
struct Image {
    pages: Pages,
    stubs: [CodeOffset; Stub::COUNT],
    /// Whether a register is set aside for the fuel.
    is_metered: bool,
    /// Where each compiled routine is called directly.
    entries: FxHashMap<RoutineRef, Callee<CodeOffset>>,
    #[allow(clippy::vec_box, reason = "the code holds their addresses")]
    snapshots: Vec<Box<Snapshot>>,
}

impl Compiler {
    /// `helper` gives the function that carries out a self-contained primitive.
    pub fn new(max_heap_bytes: usize, helper: fn(Primitive) -> Helper) -> Compiler {
        Compiler {
            policy: Native::default(),
            map: None,
            helper,
            work_left: (max_heap_bytes / HEAP_BYTES_PER_WORK).clamp(LEAST_WORK, MOST_WORK),
            candidates: FxHashMap::default(),
            image: None,
        }
    }

    /// Whether a routine that is translated now may be compiled later.
    pub fn is_enabled(&self) -> bool {
        self.policy != Native::Never && self.work_left > 0
    }

    /// Takes note of a routine that has just been translated with these instruments.
    pub fn watch(&mut self, routine: RoutineRef, instruments: Instruments, steps: Vec<StepAddress>) {
        if !steps.is_empty() {
            let count = HOT.saturating_add(HOT_PER_STEP.saturating_mul(steps.len() as u32));
            routine.set_countdown(if self.policy == Native::Always { 0 } else { count });
            self.candidates.insert(routine, Candidate { instruments, steps });
        }
    }

    /// Gives a hot routine machine code, if it can. Otherwise the routine stays with the interpreter.
    ///
    /// # Safety
    /// No code is running, and `code` and `state` are those of the machine that owns this compiler.
    pub unsafe fn compile(&mut self, routine: RoutineRef, code: &mut Code, state: &mut State) {
        let Some(Candidate { instruments, steps }) = self.candidates.remove(&routine) else { return };
        if self.image.is_none() && self.work_left > 0 {
            // SAFETY: the caller's promise.
            self.image = unsafe { self.start(code, state) };
        }
        let Some(image) = &mut self.image else {
            self.work_left = 0;
            return;
        };
        if self.work_left == 0 || (instruments.fuel && !image.is_metered) {
            return;
        }
        // The translator has paid for the same work already.
        let Ok(analysis) = analyze(routine, instruments, code, &mut state.heap, &mut Budget::new(usize::MAX))
        else {
            return;
        };
        let mut listing = Listing::new(image.stubs.map(Some));
        let Image { is_metered, ref entries, .. } = *image;
        let surroundings =
            Surroundings { routine, code, steps: &steps, entries, is_metered, helper: self.helper };
        let lowered = lower(&analysis, &surroundings, &mut listing);
        self.work_left = self.work_left.saturating_sub(listing.work);
        let origin = image.pages.next();
        let Some((lowered, assembled)) =
            lowered.and_then(|lowered| Some((lowered, listing.assemble(origin)?)))
        else {
            return;
        };
        // SAFETY: the caller's promise, and the code has been made for this routine and these operations.
        unsafe {
            // A machine that has panicked runs nothing more, which is all that is safe after such an error.
            if !image.pages.append(&assembled.bytes).expect("pages that were executable can be so again") {
                self.work_left = 0;
                return;
            }
            routine.set_native_entries(
                lowered.entries.map(|entry| image.pages.address(assembled.offset(entry))),
            );
            for (warm, entry) in lowered.warm_entries {
                warm.set_operand(offset_of!(Warm, code), assembled.offset(entry));
            }
        }
        image.entries.insert(routine, lowered.callee.map(|entry| assembled.offset(entry)));
        image.snapshots.extend(lowered.snapshots);
        let address = image.pages.address(origin);
        self.name(address, &assembled, &code.name(routine));
    }

    /// Makes the stubs, unless the processor or the system will not have them.
    ///
    /// # Safety
    /// As for [`Compiler::compile`].
    unsafe fn start(&mut self, code: &mut Code, state: &mut State) -> Option<Image> {
        let capacity = (self.work_left * CODE_BYTES_PER_WORK).next_power_of_two();
        let mut pages = processor::is_supported().then(|| Pages::reserve(capacity))??;
        let is_metered = code.instruments.fuel;
        let assembled = stubs::listing(is_metered).assemble(pages.next())?;
        let address = |pages: &Pages, stub: Stub| pages.address(assembled.offset(stub.label()));
        // SAFETY: the caller's promise. The gate is such a function, and the stubs serve any routine.
        unsafe {
            pages.append(&assembled.bytes).ok().filter(|has_room| *has_room)?;
            let gate = std::ptr::with_exposed_provenance::<()>(address(&pages, Stub::Gate));
            state.exchange.gate = Some(mem::transmute::<*const (), Gate>(gate));
            code.set_interpreted_entries(std::array::from_fn(|entry| {
                address(&pages, Stub::Interpret(entry))
            }));
        }
        let catch = std::array::from_fn(|entry| {
            address(&pages, if entry == DIRECT { Stub::Catch } else { Stub::Interpret(entry) })
        });
        // SAFETY: that stub does what the routine does.
        unsafe { code.catch.set_native_entries(catch) };
        state.exchange.pages = pages.address(CodeOffset::INTERPRETER);
        self.name(state.exchange.pages, &assembled, "the stubs of machine code");
        let stubs = std::array::from_fn(|index| assembled.offset(Label(index as u32)));
        Some(Image { pages, stubs, is_metered, entries: FxHashMap::default(), snapshots: Vec::new() })
    }

    /// A profile is worth less than the run, so a map that cannot be written is given up.
    fn name(&mut self, address: usize, code: &Assembled, name: &str) {
        let line = || format!("{address:x} {:x} {}\n", code.bytes.len(), name.replace(char::is_control, " "));
        self.map.take_if(|map| map.write_all(line().as_bytes()).is_err());
    }
}
