//! Routines, which are what headers point to, and pointers into their code.
//!
//! Both kinds of pointer are valid as long as the [`Code`](super::Code) that made them, and the machine
//! that owns it lets none out.
#![allow(unsafe_code)]

use std::cell::{Cell, OnceCell, RefCell};
use std::mem::MaybeUninit;
use std::ptr::{self, NonNull};

use gmachine_bytecode::{ConstructorId, GlobalId};

use super::Site;
use crate::memory::{Address, WORD};
use crate::operations::{Handler, untranslated};
use crate::value::{Tag, Value};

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
    /// Goes on with an evaluation that was interrupted, given its frames.
    Thaw,
}

/// The owner of a routine, which stays at one address.
pub(super) struct Routine(RoutineRef);

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct RoutineRef(NonNull<Record>);

#[repr(C)]
struct Record {
    /// The node of the function without arguments, or of the CAF.
    node: Cell<Value>,
    /// A copy of the first word at `entry`, which saves unknown calls a load.
    handler: Cell<Handler>,
    entry: Cell<Ip>,
    arity: u32,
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
    pub fn new(kind: RoutineKind, arity: u32) -> Routine {
        let stub = Stub { handler: untranslated(), routine: None };
        let record = Box::new(Record {
            node: Cell::new(Value::ZERO),
            handler: Cell::new(untranslated()),
            entry: Cell::new(Ip::NULL),
            arity,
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
    /// The routine that a `CODE` header points to, or whose own node a pointer points to.
    #[inline(always)]
    pub fn of(value: Value) -> RoutineRef {
        // SAFETY: such a value holds the address of a record.
        RoutineRef(unsafe { NonNull::new_unchecked(value.address().cast()) })
    }

    #[inline(always)]
    fn record(&self) -> &Record {
        // SAFETY: the record lives as long as the code, and changes only through its cells.
        unsafe { self.0.as_ref() }
    }

    pub fn address(self) -> Address {
        Address::of(self.0.as_ptr())
    }

    pub fn header(self) -> Value {
        Value::pointer(self.address(), Tag::CODE)
    }

    /// The function or the CAF, as a value.
    pub fn value(self) -> Value {
        let arity = self.record().arity;
        Value::pointer(self.address(), if arity == 0 { Tag::thunk(0) } else { Tag::function(arity) })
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
        matches!(self.record().kind, RoutineKind::Selector { .. })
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
    pub fn set_entry(self, entry: Ip) {
        let record = self.record();
        record.handler.set(entry.handler());
        record.entry.set(entry);
        record.callers.take().into_iter().for_each(|word| entry.store_at(word));
    }

    /// Makes a word of code point to this routine's entry, now and after its translation.
    pub fn link(self, word: Address) {
        let record = self.record();
        record.entry.get().store_at(word);
        if record.entry.get() == Ip::at(Address::of(record.stub.as_ptr())) {
            record.callers.borrow_mut().push(word);
        }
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

/// The translation of one routine: for each operation, a word for its handler and then its operands.
#[derive(Default)]
pub(crate) struct Body(Vec<MaybeUninit<u64>>);

impl Body {
    pub fn words(&self) -> usize {
        self.0.len()
    }

    /// Appends something, padded to whole words.
    pub fn push<T: Copy>(&mut self, item: T) {
        const { assert!(align_of::<T>() <= WORD) };
        let start = self.0.len();
        self.0.resize(start + size_of::<T>().div_ceil(WORD), MaybeUninit::new(0));
        // SAFETY: the words just added are enough for a `T`, and aligned for it.
        unsafe { self.0.as_mut_ptr().add(start).cast::<T>().write(item) }
    }

    pub fn set_handler(&mut self, word: usize, handler: Handler) {
        // SAFETY: a word has room for a pointer.
        unsafe { self.0[word].as_mut_ptr().cast::<Handler>().write(handler) }
    }

    /// Fixes the body in memory, and gives its address. Nothing may be appended afterwards.
    pub fn seal(&mut self) -> Address {
        self.0.shrink_to_fit();
        Address::of(self.0.as_mut_ptr())
    }
}

/// The address of an operation, or a return address.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Ip(*const u8);

impl Ip {
    pub const NULL: Ip = Ip(ptr::null());

    #[inline(always)]
    pub fn at(address: Address) -> Ip {
        Ip(address.cast())
    }

    /// A return address as a word of the stack. Being even, it looks like a number.
    #[inline(always)]
    pub fn to_word(self) -> Value {
        Value(self.0.expose_provenance() as u64)
    }

    #[inline(always)]
    pub fn from_word(word: Value) -> Ip {
        Ip(ptr::with_exposed_provenance(word.0 as usize))
    }

    pub fn store_at(self, word: Address) {
        // SAFETY: the word is a target in a sealed body, and no operation is running.
        unsafe { word.cast::<Ip>().write(self) }
    }

    #[inline(always)]
    pub fn handler(self) -> Handler {
        // SAFETY: an operation starts with its handler.
        unsafe { self.0.cast::<Handler>().read() }
    }

    /// What lies this many bytes into the operands.
    ///
    /// # Safety
    /// A `T` must lie there.
    #[inline(always)]
    pub unsafe fn operand<'a, T>(self, offset: usize) -> &'a T {
        // SAFETY: the caller's promise.
        unsafe { &*self.0.add(WORD + offset).cast() }
    }

    /// The operation after this one, whose operands are a `T`.
    #[inline(always)]
    pub fn after<T>(self) -> Ip {
        Ip(self.0.wrapping_add(WORD + size_of::<T>().next_multiple_of(WORD)))
    }

    /// The site of an operation that can stop: its operands start with it.
    #[inline(always)]
    pub fn site<'a>(self) -> &'a Site {
        // SAFETY: only such an operation, or the runtime on its behalf, asks.
        unsafe { self.operand(0) }
    }

    /// The routine whose stub this is.
    pub fn untranslated_routine(self) -> RoutineRef {
        // SAFETY: only the runtime asks, when a stub has stopped.
        unsafe { *self.operand(0) }
    }

    /// The site of a return address.
    #[inline(always)]
    pub fn site_before<'a>(self) -> &'a Site {
        // SAFETY: every return address points just past a site.
        unsafe { &*self.0.cast::<Site>().sub(1) }
    }

    /// The return address of an operation that waits for an operand: just past its site.
    #[inline(always)]
    pub fn waiting(self) -> Ip {
        Ip(self.0.wrapping_add(WORD + size_of::<Site>()))
    }

    /// The inverse of [`Ip::waiting`].
    #[inline(always)]
    pub fn waiter(self) -> Ip {
        Ip(self.0.wrapping_sub(WORD + size_of::<Site>()))
    }

    /// Whether a return address is that of an operation, rather than [`Ip::waiting`].
    pub fn is_operation(self) -> bool {
        self.0.addr().is_multiple_of(WORD)
    }
}
