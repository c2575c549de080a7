//! One machine's executable form of a program: its routines, their translations and their sites.
#![allow(unsafe_code)]

mod fixed;
mod info;
mod ip;
mod routine;
mod site;

use std::borrow::Cow;
use std::cell::Cell;
use std::ops::Range;
use std::sync::Arc;

use gmachine_bytecode::{ConstructorId, GlobalId, Instruction, Program, Verified};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::fixed::Fixed;
pub(crate) use self::info::{Location, PrimitiveCall, SiteInfo};
pub(crate) use self::ip::{Body, Handler, Ip};
use self::routine::Routine;
pub(crate) use self::routine::{NativeEntries, RoutineKind, RoutineRef};
pub(crate) use self::site::{Site, SiteId, Slot, SlotSet};
use crate::memory::Address;
use crate::value::Value;
use crate::word::Tag;

/// About what a supercombinator takes before it is translated.
pub(crate) const ROUTINE_BYTES: usize = 192;

/// What translation puts into the code besides the program.
#[derive(Debug, Default, Clone, Copy)]
pub(crate) struct Instruments {
    /// Count instructions, so that a run can be stopped.
    pub fuel: bool,
    /// Whether threads take turns by that count.
    pub turns: bool,
    pub reductions: bool,
    /// Stop before each instruction.
    pub steps: bool,
    /// Keep the G-machine's whole stack, dead slots too, for an observer to see.
    pub stacks: bool,
    /// Find out which routines are hot, and pass control to their machine code.
    pub native: bool,
}

pub(crate) struct Code {
    program: Arc<Verified>,
    pub instruments: Instruments,
    /// Whether every CAF keeps its value, because code that is added later may mention it.
    pub keeps_cafs: bool,
    /// The owners of all routines.
    routines: Vec<Routine>,
    /// The handler of their stubs.
    translate: Handler,
    /// Where machine code enters a routine that has none.
    interpreted: NativeEntries,
    routine_addresses: FxHashSet<Address>,
    globals: Vec<RoutineRef>,
    cafs: Vec<RoutineRef>,
    selectors: FxHashMap<(ConstructorId, u32), RoutineRef>,
    pub application: RoutineRef,
    pub unpack: RoutineRef,
    pub catch: RoutineRef,
    controls: [RoutineRef; Fixed::CONTROLS.len()],
    field_counts: Vec<u16>,
    entry_sites: FxHashMap<GlobalId, SiteId>,
    /// The constants that translation has needed so far.
    pub constants: Vec<Option<Value>>,
    sites: Vec<SiteInfo>,
    /// The globals that translated code mentions. Each site has a stretch of them.
    pub mentioned: Vec<GlobalId>,
    bodies: Vec<Body>,
    /// The number of the current major collection.
    epoch: Cell<u64>,
    /// How many mentions it has followed.
    traced: Cell<usize>,
}

impl Code {
    /// # Safety
    /// `address` gives the operations of the machine's own code. No routine of the result, and no value or
    /// code that points to one, is used after it is dropped.
    pub unsafe fn new(program: Arc<Verified>, address: fn(Fixed) -> Ip) -> Code {
        // SAFETY: the caller's promise.
        let translate = unsafe { address(Fixed::Translate).handler() };
        let own = [
            (RoutineKind::Application, Fixed::EnterApplication),
            (RoutineKind::Unpack, Fixed::EnterUnpack),
            (RoutineKind::Catch, Fixed::EnterCatch),
        ];
        let controls = Fixed::CONTROLS.map(|entry| (RoutineKind::Control(entry), entry));
        let own = own.into_iter().chain(controls).map(|(kind, entry)| {
            let routine = Routine::new(kind, entry.slots(), translate);
            // SAFETY: the caller's promise. Every stack admits these small frames.
            unsafe { routine.get().set_entry(address(entry)) };
            routine
        });
        let routines: Vec<_> = own.collect();
        let mut code = Code {
            program: program.clone(),
            instruments: Instruments::default(),
            keeps_cafs: false,
            application: routines[0].get(),
            unpack: routines[1].get(),
            catch: routines[2].get(),
            controls: std::array::from_fn(|index| routines[3 + index].get()),
            routines,
            translate,
            interpreted: NativeEntries::default(),
            routine_addresses: FxHashSet::default(),
            globals: Vec::new(),
            cafs: Vec::new(),
            selectors: FxHashMap::default(),
            field_counts: Vec::new(),
            entry_sites: FxHashMap::default(),
            constants: Vec::new(),
            sites: Fixed::ALL.iter().map(|fixed| SiteInfo::with_live_slots(fixed.slots())).collect(),
            mentioned: Vec::new(),
            bodies: Vec::new(),
            epoch: Cell::new(0),
            traced: Cell::new(0),
        };
        // SAFETY: no routine has been made of the program yet.
        unsafe { code.extend(program) };
        code
    }

    /// Goes on with a program whose tables begin with those of the present one.
    ///
    /// # Safety
    /// They do.
    pub unsafe fn extend(&mut self, program: Arc<Verified>) {
        let tables = program.tables();
        for (index, global) in tables.supercombinators.iter().enumerate().skip(self.globals.len()) {
            let routine = self.add_routine(RoutineKind::Global(GlobalId(index as u32)), global.arity);
            self.globals.push(routine);
            self.routine_addresses.insert(routine.address());
            if global.arity == 0 {
                self.cafs.push(routine);
            }
        }
        self.field_counts = tables.constructors.iter().map(|constructor| constructor.arity as u16).collect();
        self.constants.resize(tables.constants.len(), None);
        self.program = program;
    }

    fn add_routine(&mut self, kind: RoutineKind, arity: u32) -> RoutineRef {
        let routine = Routine::new(kind, arity, self.translate);
        let reference = routine.get();
        // SAFETY: they serve any routine, or are null while there is no machine code.
        unsafe { reference.set_native_entries(self.interpreted) };
        self.routines.push(routine);
        reference
    }

    /// Sets where machine code enters the routines that have none.
    ///
    /// # Safety
    /// The entries serve any routine, and none has been compiled yet.
    pub unsafe fn set_interpreted_entries(&mut self, entries: NativeEntries) {
        self.interpreted = entries;
        for routine in &self.routines {
            // SAFETY: the caller's promise.
            unsafe { routine.get().set_native_entries(entries) };
        }
    }

    /// The program's tables. Its code is to be had from [`Code::verified`].
    pub fn program(&self) -> &Program {
        self.program.tables()
    }

    pub fn verified(&self) -> &Arc<Verified> {
        &self.program
    }

    pub fn global(&self, global: GlobalId) -> RoutineRef {
        self.globals[global.index()]
    }

    pub fn cafs(&self) -> impl Iterator<Item = RoutineRef> {
        self.cafs.iter().copied()
    }

    /// The routine of one of [`Fixed::CONTROLS`].
    #[inline]
    pub fn control(&self, entry: Fixed) -> RoutineRef {
        self.controls[entry as usize - Fixed::CONTROLS[0] as usize]
    }

    /// A value that keeps alive what a frame at this site does.
    #[inline]
    pub fn keeper(&mut self, site: SiteId) -> Value {
        match self.site(site) {
            SiteInfo { keeper: Some(keeper), .. } => *keeper,
            SiteInfo { mentions, .. } if mentions.is_empty() => Value::ZERO,
            _ => {
                let routine = self.add_routine(RoutineKind::Keeper(site), 1);
                self.routine_addresses.insert(routine.address());
                *self.site_mut(site).keeper.insert(routine.value())
            }
        }
    }

    /// The value of a constructor that has no fields.
    pub fn nullary(&self, constructor: ConstructorId) -> Value {
        assert_eq!(self.field_counts[constructor.index()], 0);
        // SAFETY: without fields it needs no node.
        unsafe { Value::from_word(Tag::constructor(constructor).word()) }
    }

    /// The routine of the thunks that select this field.
    pub fn selector(&mut self, constructor: ConstructorId, field: u32) -> RoutineRef {
        if let Some(routine) = self.selectors.get(&(constructor, field)) {
            return *routine;
        }
        let word = self.program()[constructor].arity - 1 - field;
        let routine = self.add_routine(RoutineKind::Selector { constructor, field, word }, 1);
        self.selectors.insert((constructor, field), routine);
        routine
    }

    /// The site of a routine that has been called and has not started. Its live slots are the parameters
    /// that a call must pass.
    pub fn entry_site(&mut self, routine: RoutineRef) -> SiteId {
        let global = match routine.kind() {
            RoutineKind::Global(global) => global,
            RoutineKind::Selector { .. } => return self.add_site(SiteInfo::with_live_slots(1)),
            RoutineKind::Application => return Fixed::EnterApplication.site(),
            RoutineKind::Unpack => return Fixed::EnterUnpack.site(),
            RoutineKind::Catch => return Fixed::EnterCatch.site(),
            RoutineKind::Control(entry) => return entry.site(),
            RoutineKind::Keeper(site) => return site,
        };
        if let Some(site) = self.entry_sites.get(&global) {
            return *site;
        }
        self.mentioned.push(global);
        let mentions = self.mentioned.len() - 1..self.mentioned.len();
        let site =
            self.add_site(SiteInfo { live: self.used_parameters(global), mentions, ..SiteInfo::default() });
        self.entry_sites.insert(global, site);
        site
    }

    /// The parameters that a supercombinator may look at. An observer of stacks looks at all.
    fn used_parameters(&self, global: GlobalId) -> SlotSet {
        let (callee, depths) = (&self.program()[global], self.program.stack_depths(global));
        // Whatever lies at `untouched` or above may be taken as an operand.
        let mut untouched = if self.instruments.stacks { 0 } else { callee.entry_depth() };
        let mut copied = SlotSet::default();
        self.program.for_each_instruction(global, |at, instruction| {
            let depth = depths[at];
            let deepest = depth - instruction.stack_effect(self.program(), callee.results).pops as u32;
            match instruction {
                Instruction::Pop(_) => {}
                Instruction::Push(_) => copied.insert(Slot(deepest)),
                Instruction::Slide(_) | Instruction::Store(_) => copied.insert(Slot(depth - 1)),
                _ if deepest < depth => untouched = untouched.min(deepest),
                _ => {}
            }
        });
        let mut used = SlotSet::default();
        for parameter in 0..callee.arity {
            let position = parameter + u32::from(callee.rooted);
            if position >= untouched || copied.contains(Slot(position)) {
                used.insert(Slot(parameter));
            }
        }
        used
    }

    /// Whether translation has yet to start, so that the instruments may still change.
    pub fn is_untouched(&self) -> bool {
        self.sites.len() == Fixed::ALL.len() && self.bodies.is_empty()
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
        self.globals.len() + self.program().exports.len() + self.traced.get()
    }

    pub fn name(&self, routine: RoutineRef) -> Cow<'_, str> {
        Cow::Borrowed(match routine.kind() {
            RoutineKind::Global(global) => {
                return gmachine_bytecode::abbreviated(&self.program()[global].name);
            }
            RoutineKind::Selector { .. } => "a field selection",
            RoutineKind::Application => "an application",
            RoutineKind::Unpack => "string.unpack",
            RoutineKind::Catch => "exception.catch",
            RoutineKind::Control(Fixed::EnterThaw) => "an interrupted evaluation",
            RoutineKind::Control(_) | RoutineKind::Keeper(_) => "a thread",
        })
    }

    pub fn constructor_name(&self, constructor: ConstructorId) -> Cow<'_, str> {
        gmachine_bytecode::abbreviated(&self.program()[constructor].name)
    }

    #[inline(always)]
    pub fn site(&self, site: SiteId) -> &SiteInfo {
        debug_assert!(
            (site.0 as usize) < self.sites.len(),
            "code stops only at a site that translation recorded"
        );
        &self.sites[site.0 as usize]
    }

    pub fn site_mut(&mut self, site: SiteId) -> &mut SiteInfo {
        &mut self.sites[site.0 as usize]
    }

    /// Keeps a translation for as long as its routine.
    pub fn add_body(&mut self, body: Body) {
        self.bodies.push(body);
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
        self.traced.set(0);
    }

    #[inline(always)]
    pub fn epoch(&self) -> u64 {
        self.epoch.get()
    }

    /// The routines that can be reached from outside the program.
    pub fn for_each_root(&self, mut visit: impl FnMut(RoutineRef)) {
        let exports = self.program().exports.iter().map(|export| export.function);
        for global in exports.chain(self.program().fault_handler) {
            visit(self.global(global));
        }
        if self.keeps_cafs {
            for caf in self.cafs() {
                visit(caf);
            }
        }
    }

    /// The globals that a routine's code mentions.
    pub fn mentions<'a>(&'a self, routine: &'a RoutineRef) -> &'a [GlobalId] {
        use Instruction::{Call, MkPap, MkThunk, PushGlobal, TailCall};
        if let RoutineKind::Keeper(site) = routine.kind() {
            let mentions = &self.mentioned[self.site(site).mentions.clone()];
            self.traced.set(self.traced.get() + mentions.len());
            return mentions;
        }
        let mentions = routine.mentions_or_init(|| {
            let RoutineKind::Global(global) = routine.kind() else { return Box::default() };
            let mut mentions = Vec::new();
            self.program.for_each_instruction(global, |_, instruction| {
                if let PushGlobal(other) | Call(other) | TailCall(other) | MkThunk(other) | MkPap(other, _) =
                    *instruction
                    && mentions.last() != Some(&other)
                {
                    mentions.push(other);
                }
            });
            mentions.into()
        });
        self.traced.set(self.traced.get() + mentions.len());
        mentions
    }

    /// What the code after a site mentions, unless this collection has seen the site already.
    #[inline]
    pub fn new_mentions(&self, site: SiteId) -> Option<Range<usize>> {
        let site = self.site(site);
        (site.epoch.replace(self.epoch()) != self.epoch()).then(|| site.mentions.clone())
    }

    /// Visits the routines in some results of [`Code::new_mentions`]. Those of one routine's sites overlap,
    /// so each stretch starts where the last has ended.
    pub fn for_each_mention(&self, mut stretches: Vec<Range<usize>>, mut visit: impl FnMut(RoutineRef)) {
        stretches.sort_unstable_by_key(|stretch| stretch.start);
        let mut seen = 0;
        for stretch in stretches {
            let unseen = stretch.start.max(seen)..stretch.end.max(seen);
            seen = unseen.end;
            self.traced.set(self.traced.get() + unseen.len());
            for global in &self.mentioned[unseen] {
                visit(self.global(*global));
            }
        }
    }

    /// Makes each CAF that the collection did not reach unevaluated again.
    pub fn forget_unmarked_values(&self) {
        for caf in self.cafs() {
            if caf.mark(self.epoch()) {
                caf.reset();
            }
        }
    }
}
