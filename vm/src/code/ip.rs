//! Translated code as memory, and pointers into it.

use std::mem::MaybeUninit;
use std::ptr;

use super::site::Site;
use crate::memory::Address;
use crate::word::{WORD, Word};

/// The address of the machine code that runs an operation. Only `operations` knows how to call it.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Handler(pub *const ());

// SAFETY: it points to a function.
unsafe impl Send for Handler {}
// SAFETY: it points to a function.
unsafe impl Sync for Handler {}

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

    /// A return address as a word of the stack. Being even, it passes for a number.
    #[inline(always)]
    pub fn to_word(self) -> Word {
        Word(self.0.expose_provenance() as u64)
    }

    #[inline(always)]
    pub fn from_word(word: Word) -> Ip {
        Ip(ptr::with_exposed_provenance(word.0 as usize))
    }

    /// # Safety
    /// `target` is the target of an operation in a sealed body, and no operation is running.
    pub unsafe fn store_at(self, target: Address) {
        // SAFETY: the caller's promise.
        unsafe { target.cast::<Ip>().write(self) }
    }

    /// # Safety
    /// This is the address of an operation.
    #[inline(always)]
    pub unsafe fn handler(self) -> Handler {
        debug_assert!(self.is_operation(), "control goes only to the start of an operation");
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

    /// Changes what lies this many bytes into the operands.
    ///
    /// # Safety
    /// A `T` lies there, in a sealed body, and no operation is running.
    pub unsafe fn set_operand<T>(self, offset: usize, operand: T) {
        // SAFETY: the caller's promise.
        unsafe { self.0.add(WORD + offset).cast_mut().cast::<T>().write(operand) }
    }

    /// The operation after this one, whose operands are a `T`.
    #[inline(always)]
    pub fn after<T>(self) -> Ip {
        Ip(self.0.wrapping_add(WORD + size_of::<T>().next_multiple_of(WORD)))
    }

    /// # Safety
    /// This is an operation that can stop, whose operands start with its site.
    #[inline(always)]
    pub unsafe fn site<'a>(self) -> &'a Site {
        // SAFETY: the caller's promise.
        unsafe { self.operand(0) }
    }

    /// # Safety
    /// This is a return address, which points just past a site.
    #[inline(always)]
    pub unsafe fn site_before<'a>(self) -> &'a Site {
        // SAFETY: the caller's promise.
        let site = unsafe { &*self.0.cast::<Site>().sub(1) };
        debug_assert!(
            site.frame_bytes > 0 && site.frame_bytes.is_multiple_of(WORD as u32),
            "a return address follows a site, which gives the size of a frame"
        );
        site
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
