//! Routines, which are what headers point to.
//!
//! A [`RoutineRef`] is valid as long as the `Code` that made it, which is the condition of making one.

use std::cell::{Cell, OnceCell, RefCell};
use std::mem::offset_of;
use std::ptr::NonNull;

use gmachine_bytecode::{ConstructorId, GlobalId};

use super::fixed::Fixed;
use super::ip::{Handler, Ip};
use super::site::SiteId;
use crate::memory::Address;
use crate::value::Value;
use crate::word::{Tag, Word};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum RoutineKind {
    Global(GlobalId),
    /// Selects a field, which is this word of the node.
    Selector {
        constructor: ConstructorId,
        field: u32,
        word: u32,
    },
    /// Applies a function to an argument.
    Application,
    /// Goes on with `string.unpack`, given the bytes, an offset and the tail.
    Unpack,
    Catch,
    /// One of [`Fixed::CONTROLS`].
    Control(Fixed),
    /// Never runs. It mentions what the code after a site does, for a frame that is in the heap.
    Keeper(SiteId),
}

/// The owner of a routine, which stays at one address.
pub(super) struct Routine(RoutineRef);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub(crate) struct RoutineRef(NonNull<Record>);

/// The addresses at which machine code enters a routine. Number `n` is given `n` arguments in registers, and
/// takes the rest from a node, so 0 enters a thunk. The last is given them all.
pub(crate) type NativeEntries = [usize; 9];

#[repr(C)]
struct Record {
    /// The node of the function without arguments, or of the CAF.
    node: Cell<Word>,
    /// A copy of the first word at `entry`, which saves unknown calls a load.
    handler: Cell<Handler>,
    entry: Cell<Ip>,
    arity: u32,
    is_selector: bool,
    native_entries: Cell<NativeEntries>,
    /// How many more calls and turns of its loops make it hot.
    countdown: Cell<u32>,
    kind: RoutineKind,
    /// The last major collection that reached it.
    epoch: Cell<u64>,
    /// The code until it is translated: an operation that asks for that.
    stub: Cell<Stub>,
    /// The words of other code that point to the stub.
    callers: RefCell<Vec<Address>>,
    mentions: OnceCell<Box<[GlobalId]>>,
}

#[derive(Clone, Copy)]
#[repr(C)]
struct Stub {
    handler: Handler,
    routine: Option<RoutineRef>,
}

impl Routine {
    /// `translate` is the handler of its stub.
    pub fn new(kind: RoutineKind, arity: u32, translate: Handler) -> Routine {
        let stub = Stub { handler: translate, routine: None };
        let record = Box::new(Record {
            node: Cell::new(Word::ZERO),
            handler: Cell::new(translate),
            entry: Cell::new(Ip::NULL),
            arity,
            is_selector: matches!(kind, RoutineKind::Selector { .. }),
            native_entries: Cell::default(),
            countdown: Cell::new(0),
            kind,
            epoch: Cell::new(0),
            stub: Cell::new(stub),
            callers: RefCell::default(),
            mentions: OnceCell::new(),
        });
        let routine = RoutineRef(NonNull::from(Box::leak(record)));
        let record = routine.record();
        record.stub.set(Stub { routine: Some(routine), ..stub });
        record.entry.set(Ip::at(Address::of(record.stub.as_ptr())));
        routine.reset();
        Routine(routine)
    }

    pub fn get(&self) -> RoutineRef {
        self.0
    }
}

impl Drop for Routine {
    fn drop(&mut self) {
        // SAFETY: the record came from a box, and this is its one owner.
        drop(unsafe { Box::from_raw(self.0.0.as_ptr()) });
    }
}

impl RoutineRef {
    /// The offsets in bytes of what machine code reads.
    pub const ARITY: usize = offset_of!(Record, arity);
    pub const IS_SELECTOR: usize = offset_of!(Record, is_selector);
    pub const NATIVE_ENTRIES: usize = offset_of!(Record, native_entries);

    /// The routine that a `CODE` header points to, or whose own node a pointer points to.
    ///
    /// # Safety
    /// The word is one of those.
    #[inline(always)]
    pub unsafe fn of(word: Word) -> RoutineRef {
        // SAFETY: such a word holds the address of a record.
        RoutineRef(unsafe { NonNull::new_unchecked(word.address().cast()) })
    }

    /// # Safety
    /// `stub` is the address of a routine's stub.
    pub unsafe fn of_stub(stub: Ip) -> RoutineRef {
        // SAFETY: a stub's operand is its routine.
        unsafe { *stub.operand(0) }
    }

    #[inline(always)]
    fn record(&self) -> &Record {
        // SAFETY: the record lives as long as the code, and changes only through its cells.
        unsafe { self.0.as_ref() }
    }

    /// The address of its own node.
    pub fn address(self) -> Address {
        Address::of(self.0.as_ptr())
    }

    pub fn header(self) -> Word {
        self.address().tagged(Tag::CODE)
    }

    /// The function or the CAF, as a value.
    pub fn value(self) -> Value {
        let arity = self.record().arity;
        let tag = if arity == 0 { Tag::thunk(0) } else { Tag::function(arity) };
        // SAFETY: the record starts with a node that holds no arguments.
        unsafe { Value::from_word(self.address().tagged(tag)) }
    }

    #[inline(always)]
    pub fn arity(self) -> usize {
        self.record().arity as usize
    }

    pub fn kind(self) -> RoutineKind {
        self.record().kind
    }

    #[inline(always)]
    pub fn is_selector(self) -> bool {
        self.record().is_selector
    }

    /// The constructor that a selector expects, and the word that it selects.
    pub fn selection(self) -> Option<(Tag, usize)> {
        let RoutineKind::Selector { constructor, word, .. } = self.kind() else { return None };
        Some((Tag::constructor(constructor), word as usize))
    }

    #[inline(always)]
    pub fn entry(self) -> (Handler, Ip) {
        (self.record().handler.get(), self.record().entry.get())
    }

    /// Sets the code, also in every call that was translated earlier.
    ///
    /// # Safety
    /// `entry` starts code for this routine, whose frame the stack admits, and no operation is running.
    pub unsafe fn set_entry(self, entry: Ip) {
        let record = self.record();
        // SAFETY: the caller's promise.
        record.handler.set(unsafe { entry.handler() });
        record.entry.set(entry);
        for target in record.callers.take() {
            // SAFETY: it was given to `link`.
            unsafe { entry.store_at(target) };
        }
    }

    /// Makes a word of code point to this routine's entry, now and after its translation.
    ///
    /// # Safety
    /// As for [`Ip::store_at`], and the body lives as long as the routine.
    pub unsafe fn link(self, word: Address) {
        let record = self.record();
        // SAFETY: the caller's promise.
        unsafe { record.entry.get().store_at(word) };
        if record.entry.get() == Ip::at(Address::of(record.stub.as_ptr())) {
            record.callers.borrow_mut().push(word);
        }
    }

    /// # Safety
    /// They are machine code for this routine, which lasts as long as it does.
    pub unsafe fn set_native_entries(self, entries: NativeEntries) {
        self.record().native_entries.set(entries);
    }

    /// Counts a call or a turn of a loop, and says whether the routine has become hot.
    #[inline(always)]
    pub fn count_down(self) -> bool {
        let left = self.record().countdown.get();
        self.set_countdown(left.wrapping_sub(1));
        left == 0
    }

    #[inline(always)]
    pub fn set_countdown(self, count: u32) {
        self.record().countdown.set(count);
    }

    /// Makes a CAF unevaluated.
    pub fn reset(self) {
        self.record().node.set(self.header());
    }

    /// Says whether this collection reaches the routine for the first time.
    #[inline(always)]
    pub fn mark(self, epoch: u64) -> bool {
        self.record().epoch.replace(epoch) != epoch
    }

    pub(super) fn mentions_or_init(&self, find: impl FnOnce() -> Box<[GlobalId]>) -> &[GlobalId] {
        self.record().mentions.get_or_init(find)
    }
}
