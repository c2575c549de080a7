//! One machine's executable form of a program: its routines, their translations and their sites.

mod routine;
mod site;

use std::cell::Cell;
use std::sync::Arc;

use gmachine_bytecode::{ConstructorId, GlobalId, Instruction, Verified};
use rustc_hash::{FxHashMap, FxHashSet};

use self::routine::Routine;
pub(crate) use self::routine::{Body, Ip, RoutineKind, RoutineRef};
pub(crate) use self::site::{Location, PrimitiveCall, Site, SiteId, SiteInfo, Slot, SlotSet};
use crate::memory::Address;
use crate::operations::Fixed;
use crate::value::Value;

/// What translation puts into the code besides the program.
#[derive(Debug, Default, Clone, Copy)]
pub(crate) struct Instruments {
    /// Count instructions, so that a run can be stopped.
    pub fuel: bool,
    pub reductions: bool,
    /// Stop before each instruction.
    pub steps: bool,
    /// Keep the G-machine's whole stack, dead slots too, for an observer to see.
    pub stacks: bool,
}

pub(crate) struct Code {
    program: Arc<Verified>,
    pub instruments: Instruments,
    /// Whether every CAF keeps its value, because code that is added later may mention it.
    pub keeps_cafs: bool,
    /// The owners of all routines.
    routines: Vec<Routine>,
    routine_addresses: FxHashSet<Address>,
    globals: Vec<RoutineRef>,
    cafs: Vec<RoutineRef>,
    selectors: FxHashMap<(ConstructorId, u32), RoutineRef>,
    pub application: RoutineRef,
    pub unpack: RoutineRef,
    pub catch: RoutineRef,
    pub thaw: RoutineRef,
    field_counts: Vec<u16>,
    unused_parameters: FxHashMap<GlobalId, SlotSet>,
    /// The constants that translation has needed so far.
    pub constants: Vec<Option<Value>>,
    sites: Vec<SiteInfo>,
    /// The globals that translated code mentions. Each site has a stretch of them.
    pub mentioned: Vec<GlobalId>,
    pub bodies: Vec<Body>,
    /// The number of the current major collection.
    epoch: Cell<u64>,
}

impl Code {
    pub fn new(program: Arc<Verified>) -> Code {
        let routines = Vec::from(
            [
                (RoutineKind::Application, 2, Fixed::EnterApplication),
                (RoutineKind::Unpack, 3, Fixed::EnterUnpack),
                (RoutineKind::Catch, 2, Fixed::EnterCatch),
                (RoutineKind::Thaw, 1, Fixed::EnterThaw),
            ]
            .map(|(kind, arity, entry)| {
                let routine = Routine::new(kind, arity);
                routine.get().set_entry(entry.ip());
                routine
            }),
        );
        let mut code = Code {
            program: program.clone(),
            instruments: Instruments::default(),
            keeps_cafs: false,
            application: routines[0].get(),
            unpack: routines[1].get(),
            catch: routines[2].get(),
            thaw: routines[3].get(),
            routines,
            routine_addresses: FxHashSet::default(),
            globals: Vec::new(),
            cafs: Vec::new(),
            selectors: FxHashMap::default(),
            field_counts: Vec::new(),
            unused_parameters: FxHashMap::default(),
            constants: Vec::new(),
            sites: Fixed::ALL
                .iter()
                .map(|fixed| SiteInfo { live: SlotSet::first(fixed.live_slots()), ..SiteInfo::default() })
                .collect(),
            mentioned: Vec::new(),
            bodies: Vec::new(),
            epoch: Cell::new(0),
        };
        code.extend(program);
        code
    }

    /// Goes on with a program whose tables begin with those of the present one.
    pub fn extend(&mut self, program: Arc<Verified>) {
        for (index, global) in program.supercombinators.iter().enumerate().skip(self.globals.len()) {
            let routine = self.add_routine(RoutineKind::Global(GlobalId(index as u32)), global.arity);
            self.globals.push(routine);
            self.routine_addresses.insert(routine.address());
            if global.arity == 0 {
                self.cafs.push(routine);
            }
        }
        self.field_counts = program.constructors.iter().map(|constructor| constructor.arity as u16).collect();
        self.constants.resize(program.constants.len(), None);
        self.program = program;
    }

    fn add_routine(&mut self, kind: RoutineKind, arity: u32) -> RoutineRef {
        let routine = Routine::new(kind, arity);
        let reference = routine.get();
        self.routines.push(routine);
        reference
    }

    pub fn program(&self) -> &Arc<Verified> {
        &self.program
    }

    pub fn global(&self, global: GlobalId) -> RoutineRef {
        self.globals[global.index()]
    }

    pub fn cafs(&self) -> impl Iterator<Item = RoutineRef> {
        self.cafs.iter().copied()
    }

    /// The routine of the thunks that select this field.
    pub fn selector(&mut self, constructor: ConstructorId, field: u32) -> RoutineRef {
        if let Some(routine) = self.selectors.get(&(constructor, field)) {
            return *routine;
        }
        let word = self.program[constructor].arity - 1 - field;
        let routine = self.add_routine(RoutineKind::Selector { constructor, field, word }, 1);
        self.selectors.insert((constructor, field), routine);
        routine
    }

    /// The parameters that a supercombinator never looks at, so that a call need not pass them.
    pub fn unused_parameters(&mut self, global: GlobalId) -> &SlotSet {
        let program = &self.program;
        self.unused_parameters.entry(global).or_insert_with(|| {
            let callee = &program[global];
            // Whatever lies at `untouched` or above may be taken as an operand.
            let (mut copied, mut untouched) = (SlotSet::default(), callee.entry_depth());
            for (instruction, depth) in callee.code.iter().zip(program.stack_depths(global)) {
                let deepest = depth - instruction.stack_effect(program, callee.results).pops as u32;
                match instruction {
                    Instruction::Pop(_) => {}
                    Instruction::Push(_) => copied.insert(Slot(deepest)),
                    Instruction::Slide(_) | Instruction::Store(_) => copied.insert(Slot(depth - 1)),
                    _ if deepest < *depth => untouched = untouched.min(deepest),
                    _ => {}
                }
            }
            let root = u32::from(callee.rooted);
            let mut unused = SlotSet::default();
            for position in (root..untouched).filter(|position| !copied.contains(Slot(*position))) {
                unused.insert(Slot(position - root));
            }
            unused
        })
    }

    pub fn has_routine_at(&self, address: Address) -> bool {
        self.routine_addresses.contains(&address)
    }

    /// The number of fields of each constructor.
    pub fn field_counts(&self) -> &[u16] {
        &self.field_counts
    }

    /// A measure of the work that tracing code takes.
    pub fn size(&self) -> usize {
        self.globals.len()
    }

    pub fn name(&self, routine: RoutineRef) -> &str {
        match routine.kind() {
            RoutineKind::Global(global) => &self.program[global].name,
            RoutineKind::Selector { .. } => "a field selection",
            RoutineKind::Application => "an application",
            RoutineKind::Unpack => "string.unpack",
            RoutineKind::Catch => "exception.catch",
            RoutineKind::Thaw => "an interrupted evaluation",
        }
    }

    #[inline(always)]
    pub fn site(&self, site: SiteId) -> &SiteInfo {
        &self.sites[site.0 as usize]
    }

    pub fn site_mut(&mut self, site: SiteId) -> &mut SiteInfo {
        &mut self.sites[site.0 as usize]
    }

    pub fn add_site(&mut self, site: SiteInfo) -> SiteId {
        self.sites.push(site);
        SiteId(self.sites.len() as u32 - 1)
    }
}

/// Tracing code, which is how the collector finds the CAFs that can still be needed.
impl Code {
    pub fn start_marking(&self) {
        self.epoch.set(self.epoch.get() + 1);
    }

    #[inline(always)]
    pub fn epoch(&self) -> u64 {
        self.epoch.get()
    }

    /// The routines that can be reached from outside the program.
    pub fn for_each_root(&self, mut visit: impl FnMut(RoutineRef)) {
        let exports = self.program.exports.iter().map(|export| export.function);
        exports.chain(self.program.fault_handler).for_each(|global| visit(self.global(global)));
        if self.keeps_cafs {
            self.cafs().for_each(visit);
        }
    }

    /// The globals that a routine's code mentions.
    pub fn mentions<'a>(&self, routine: &'a RoutineRef) -> &'a [GlobalId] {
        use Instruction::{Call, MkPap, MkThunk, PushGlobal, TailCall};
        routine.mentions_or_init(|| {
            let RoutineKind::Global(global) = routine.kind() else { return Box::default() };
            let mention = |instruction: &Instruction| match *instruction {
                PushGlobal(other) | Call(other) | TailCall(other) | MkThunk(other) | MkPap(other, _) => {
                    Some(other)
                }
                _ => None,
            };
            self.program[global].code.iter().filter_map(mention).collect()
        })
    }

    /// The routines that the code after a site mentions, unless this collection has seen the site already.
    #[inline]
    pub fn for_each_new_mention(&self, site: SiteId, mut visit: impl FnMut(RoutineRef)) {
        let site = self.site(site);
        if site.epoch.replace(self.epoch()) != self.epoch() {
            self.mentioned[site.mentions.clone()].iter().for_each(|global| visit(self.global(*global)));
        }
    }

    /// Makes each CAF that the collection did not reach unevaluated again.
    pub fn forget_unmarked_values(&self) {
        self.cafs().filter(|caf| caf.mark(self.epoch())).for_each(RoutineRef::reset);
    }
}
